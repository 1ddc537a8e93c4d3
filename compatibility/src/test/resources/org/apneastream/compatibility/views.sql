SELECT c.oid::regclass || '.' || a.attname AS name,
       a.attnum AS position,
       format_type(a.atttypid, a.atttypmod) AS type
FROM pg_class c
JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0
WHERE c.relnamespace = 'analytics'::regnamespace AND c.relkind IN ('v', 'm')
ORDER BY c.relname, a.attnum
