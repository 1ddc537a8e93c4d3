package org.apneastream.cli.services;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;

/** The one address that the services listen on. */
final class Loopback {
  static final String HOST = "127.0.0.1";

  private Loopback() {}

  static InetSocketAddress address(int port) throws UnknownHostException {
    return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
  }

  /** The wanted port if it is free now, and else another. */
  static int freePort(int wanted) throws IOException {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(address(wanted));
      return probe.getLocalPort();
    } catch (BindException | IllegalArgumentException e) {
      return freePorts(1).get(0);
    }
  }

  /** Ports that are free now, and differ from each other. */
  static List<Integer> freePorts(int count) throws IOException {
    if (count == 0) {
      return new ArrayList<>();
    }
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(address(0));
      List<Integer> ports = freePorts(count - 1);
      ports.add(probe.getLocalPort());
      return ports;
    }
  }
}
