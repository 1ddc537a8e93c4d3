# Shuts down the PostgreSQL server with the given pid once standard input ends.
# Ctrl-C reaches the whole process group, and is the parent's to deal with.
trap '' INT TERM HUP
read -r _
kill -INT "$1"
