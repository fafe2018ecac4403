/**
 * The NVMe/TCP transport. Each connection carries one queue, as a stream of protocol data units
 * (PDUs). This package frames and checks them, gathers a command's data, and hands whole commands
 * to the {@code fabrics} package, which gives them their meaning.
 *
 * <p>Each connection has a thread, which reads a command, runs it and writes its completion. A host
 * that sends faster than that is held back by TCP, so nothing piles up here. No socket is read or
 * written under a lock that another connection needs. Long data waits for its host in a {@link
 * dev.kvssd.nvme.fabrics.Spool} of its own, so a host that stalls holds nothing that is shared.
 */
@NullMarked
package dev.kvssd.nvme.tcp;

import org.jspecify.annotations.NullMarked;
