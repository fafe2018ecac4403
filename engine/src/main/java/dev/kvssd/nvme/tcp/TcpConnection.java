package dev.kvssd.nvme.tcp;

import dev.kvssd.error.HostFailureException;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.nvme.command.Completion;
import dev.kvssd.nvme.command.Status;
import dev.kvssd.nvme.fabrics.Bounds;
import dev.kvssd.nvme.fabrics.Capsule;
import dev.kvssd.nvme.fabrics.Link;
import dev.kvssd.nvme.fabrics.QueuePair;
import dev.kvssd.nvme.fabrics.Spool;
import dev.kvssd.nvme.fabrics.Subsystem;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** One connection, and the thread that serves its queue. */
final class TcpConnection implements Link {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final int MAX_ALIGNMENT_DWORDS = 32;

  // Where a command says that its data is: the two kinds of SGL descriptor that NVMe/TCP has.
  private static final int IN_CAPSULE = 0x01;
  private static final int IN_DATA_PDUS = 0x5A;

  private final Socket socket;
  private final Stopwatch age = new Stopwatch();
  private final Stopwatch writing = new Stopwatch();
  private final PduWriter out;
  private final PduReader in;
  private final QueuePair queue;

  /** Only the first has been sent an R2T, so a connection holds one command's data at a time. */
  private final Deque<Transfer> transfers = new ArrayDeque<>();

  private int nextTag;
  private volatile boolean closed;

  TcpConnection(Socket socket, Subsystem subsystem) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    socket.setKeepAlive(true);
    this.out = new PduWriter(new BufferedOutputStream(new TimedOutput(), BUFFER_BYTES));
    this.in = new PduReader(new BufferedInputStream(new FlushingInput(), BUFFER_BYTES));
    this.queue = new QueuePair(subsystem, this);
    age.start();
  }

  /** Serves the queue until the connection ends, for whatever reason. */
  void serve() {
    try {
      try {
        converse();
      } catch (MalformedPduException error) {
        terminate(error);
      }
    } catch (IOException | OutOfMemoryError e) {
      // The host has left or been dropped. It sends again whatever it has no completion for.
    } finally {
      close();
      dropTransfers();
      queue.close();
    }
  }

  boolean isAdmitted() {
    return queue.isAdmitted();
  }

  /** Whether the host has kept the target waiting for too long, in any way. Thread-safe. */
  boolean isOverdue(Duration patience) {
    return in.waiting().hasRunFor(patience)
        || writing.hasRunFor(patience)
        || (!queue.isAdmitted() && age.hasRunFor(patience))
        || queue.hasMissedKeepAlive();
  }

  @Override
  public void send(int commandId, Spool data, byte[] completionEntry) {
    try {
      out.complete(commandId, data, completionEntry);
    } catch (IOException | HostFailureException e) {
      close();
    }
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      close();
    }
  }

  @Override
  public InetSocketAddress localAddress() {
    return new InetSocketAddress(socket.getLocalAddress(), socket.getLocalPort());
  }

  @Override
  public void close() {
    closed = true;
    try {
      socket.close();
    } catch (IOException e) {
      // The descriptor is gone either way.
    }
  }

  private void converse() throws IOException {
    initialize();
    // Commands still in the buffer must not run once the connection is closed: the host may by now
    // have sent them again on another, followed by newer writes.
    while (!closed) {
      int type = in.next(!transfers.isEmpty());
      if (type == Pdu.COMMAND) {
        receiveCommand();
      } else if (type == Pdu.H2C_DATA && !transfers.isEmpty()) {
        receiveData();
      } else {
        throw new MalformedPduException(MalformedPduException.OUT_OF_SEQUENCE);
      }
    }
  }

  private void initialize() throws IOException {
    if (in.next(true) != Pdu.IC_REQUEST) {
      throw new MalformedPduException(MalformedPduException.OUT_OF_SEQUENCE);
    }
    byte[] request = in.header();
    int alignmentDwords = Byte.toUnsignedInt(request[Pdu.ALIGNMENT]) + 1;
    if (in.dataBytes() > 0) {
      throw MalformedPduException.invalidField(Pdu.LENGTH);
    }
    if (Bytes.getShort(request, Pdu.VERSION) != 0) {
      throw new MalformedPduException(MalformedPduException.UNSUPPORTED_PARAMETER, Pdu.VERSION);
    }
    if (alignmentDwords > MAX_ALIGNMENT_DWORDS) {
      throw MalformedPduException.invalidField(Pdu.ALIGNMENT);
    }
    int digests = request[Pdu.DIGESTS] & (Pdu.HEADER_DIGEST | Pdu.DATA_DIGEST);
    out.initialize(digests, alignmentDwords * Integer.BYTES);
    in.expectDigests(digests);
  }

  private void receiveCommand() throws IOException {
    if (in.dataBytes() > Bounds.MAX_IN_CAPSULE_BYTES) {
      throw new MalformedPduException(MalformedPduException.TOO_MUCH_DATA);
    }
    byte[] data = new byte[in.dataBytes()];
    boolean intact = in.readData(data);
    byte[] header = in.header();
    Capsule command =
        new Capsule(Arrays.copyOfRange(header, Pdu.COMMON_HEADER_BYTES, header.length));
    queue.noteArrival();
    Status status =
        intact ? checkDataPointer(command, data.length) : Status.TRANSIENT_TRANSPORT_ERROR;
    if (status != Status.SUCCESS) {
      queue.complete(command, Completion.of(status));
    } else if (command.sendsData() && data.length < command.bufferBytes()) {
      startTransfer(command);
    } else {
      queue.execute(command, Spool.of(data));
    }
  }

  private Status checkDataPointer(Capsule command, int inCapsuleBytes) {
    int length = command.bufferBytes();
    if (Integer.compareUnsigned(length, queue.maxTransferBytes(command)) > 0) {
      return Status.INVALID_FIELD;
    }
    if (length == 0 || command.descriptorType() == IN_DATA_PDUS) {
      return inCapsuleBytes == 0 ? Status.SUCCESS : Status.INVALID_DATA_LENGTH;
    }
    if (command.descriptorType() != IN_CAPSULE || !command.sendsData()) {
      return Status.INVALID_DESCRIPTOR_TYPE;
    }
    if (command.descriptorOffset() != 0) {
      return Status.INVALID_DATA_OFFSET;
    }
    return inCapsuleBytes == length ? Status.SUCCESS : Status.INVALID_DATA_LENGTH;
  }

  private void startTransfer(Capsule command) throws IOException {
    if (transfers.size() == Bounds.MAX_QUEUE_ENTRIES) {
      throw new MalformedPduException(MalformedPduException.OUT_OF_SEQUENCE);
    }
    transfers.add(new Transfer(command, Short.toUnsignedInt((short) nextTag++)));
    if (transfers.size() == 1) {
      transfers.element().request(out);
    }
  }

  private void receiveData() throws IOException {
    transfers.element().receive(in);
    if (!transfers.element().isComplete()) {
      return;
    }
    try (Transfer complete = transfers.remove()) {
      if (!transfers.isEmpty()) {
        // The host can send the next command's data while this one runs.
        transfers.element().request(out);
        out.flush();
      }
      complete.deliverTo(queue);
    }
  }

  private void dropTransfers() {
    transfers.forEach(Transfer::close);
    transfers.clear();
  }

  /** Closing with input unread would reset the connection, and the host might lose the reason. */
  private void terminate(MalformedPduException error) throws IOException {
    dropTransfers();
    out.terminate(error, in.header());
    queue.close();
    socket.shutdownOutput();
    in.waiting().start();
    socket.getInputStream().skipNBytes(Bounds.MAX_TRANSFER_BYTES);
  }

  /**
   * Completions wait in the buffer for as long as commands do, so that a burst of commands costs
   * one write to the socket. They go out before the thread can block on the host.
   */
  private final class FlushingInput extends FilterInputStream {
    FlushingInput() throws IOException {
      super(socket.getInputStream());
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      out.flush();
      return super.read(target, offset, length);
    }

    /** Asking the socket would cost a system call, and gain nothing. */
    @Override
    public int available() {
      return 0;
    }
  }

  /** A write blocks only when the host has stopped reading. */
  private final class TimedOutput extends FilterOutputStream {
    TimedOutput() throws IOException {
      super(socket.getOutputStream());
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      writing.start();
      super.out.write(source, offset, length);
      writing.stop();
    }
  }
}
