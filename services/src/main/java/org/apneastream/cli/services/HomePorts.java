package org.apneastream.cli.services;

import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The ports of a home's services. A home and its copy remember the same ones, and if they start
 * together, both find them free. So each also binds the UDP port of that number, as a lock.
 */
final class HomePorts implements Closeable {
  private final Path folder;
  private final Map<Integer, DatagramSocket> locks = new HashMap<>();

  HomePorts(Path folder) {
    this.folder = folder;
  }

  /**
   * The service's port of last time, so that saved connections work; or a new one if it is taken.
   */
  int of(String service) throws IOException {
    Path file = Files.createDirectories(folder).resolve(service);
    String last = Files.exists(file) ? Files.readString(file).strip() : "";
    int port = Loopback.freePort(last.matches("\\d{1,5}") ? Integer.parseInt(last) : 0);
    while (!locks.containsKey(port)) {
      try {
        locks.put(port, new DatagramSocket(Loopback.address(port)));
      } catch (BindException e) {
        port = Loopback.freePort(0);
      }
    }
    PrivateFiles.write(file, port + "\n");
    return port;
  }

  @Override
  public void close() {
    locks.values().forEach(DatagramSocket::close);
  }
}
