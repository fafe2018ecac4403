package dev.kvssd.nvme.tcp;

import dev.kvssd.error.HostFailureException;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.nvme.command.Completion;
import dev.kvssd.nvme.command.Status;
import dev.kvssd.nvme.fabrics.Capsule;
import dev.kvssd.nvme.fabrics.QueuePair;
import dev.kvssd.nvme.fabrics.Spool;
import java.io.IOException;

/** A command whose data did not come with it, and is gathered from H2CData PDUs after an R2T. */
final class Transfer implements AutoCloseable {
  private final Capsule command;
  private final int tag;
  private final Spool data = new Spool();
  private int receivedBytes;
  private Status status = Status.SUCCESS;

  Transfer(Capsule command, int tag) {
    this.command = command;
    this.tag = tag;
  }

  void request(PduWriter out) throws IOException {
    out.readyToTransfer(command.id(), tag, command.bufferBytes());
  }

  /** Reads the data of the current PDU, which must be the next part of this transfer. */
  void receive(PduReader in) throws IOException {
    byte[] header = in.header();
    if (Bytes.getShort(header, Pdu.COMMAND_ID) != command.id()) {
      throw MalformedPduException.invalidField(Pdu.COMMAND_ID);
    }
    if (Bytes.getShort(header, Pdu.TRANSFER_TAG) != tag) {
      throw MalformedPduException.invalidField(Pdu.TRANSFER_TAG);
    }
    if (in.dataBytes() == 0 || Bytes.getInt(header, Pdu.DATA_LENGTH) != in.dataBytes()) {
      throw MalformedPduException.invalidField(Pdu.DATA_LENGTH);
    }
    int end = receivedBytes + in.dataBytes();
    if (Bytes.getInt(header, Pdu.DATA_OFFSET) != receivedBytes || end > command.bufferBytes()) {
      throw new MalformedPduException(MalformedPduException.DATA_OUT_OF_RANGE);
    }
    byte[] part = new byte[in.dataBytes()];
    if (!in.readData(part)) {
      status = Status.TRANSIENT_TRANSPORT_ERROR;
    }
    receivedBytes = end;
    try {
      if (status == Status.SUCCESS) {
        data.append(part);
      }
    } catch (HostFailureException noRoom) {
      status = Status.HOST_FAILURE;
    }
  }

  boolean isComplete() {
    return receivedBytes == command.bufferBytes();
  }

  /** Runs the command, or fails it if some of its data was damaged or could not be kept. */
  void deliverTo(QueuePair queue) {
    if (status == Status.SUCCESS) {
      queue.execute(command, data);
    } else {
      queue.complete(command, Completion.of(status));
    }
  }

  @Override
  public void close() {
    data.close();
  }
}
