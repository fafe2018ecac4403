package dev.kvssd.nvme.tcp;

import dev.kvssd.image.codec.Bytes;
import dev.kvssd.nvme.fabrics.Spool;
import java.io.IOException;
import java.io.OutputStream;

/** Writes the target's PDUs to a buffered stream. Thread-safe. */
final class PduWriter {
  private final OutputStream out;
  private int digests;
  private int alignmentBytes = Integer.BYTES;

  PduWriter(OutputStream out) {
    this.out = out;
  }

  /** Answers ICReq, and from then on writes as the host asked. */
  synchronized void initialize(int digestFlags, int dataAlignmentBytes) throws IOException {
    byte[] header = Pdu.header(Pdu.IC_RESPONSE);
    header[Pdu.DIGESTS] = (byte) digestFlags;
    Bytes.putInt(header, Pdu.MAX_H2C_DATA, Pdu.MAX_DATA_BYTES);
    writeWithoutData(header);
    digests = digestFlags;
    alignmentBytes = dataAlignmentBytes;
  }

  /** Asks for all of a command's data. */
  synchronized void readyToTransfer(int commandId, int tag, int length) throws IOException {
    byte[] header = Pdu.header(Pdu.R2T);
    Bytes.putShort(header, Pdu.COMMAND_ID, commandId);
    Bytes.putShort(header, Pdu.TRANSFER_TAG, tag);
    Bytes.putInt(header, Pdu.DATA_LENGTH, length);
    writeWithoutData(header);
  }

  /** Writes a command's data, if it has any, and then its completion. */
  synchronized void complete(int commandId, Spool data, byte[] entry) throws IOException {
    for (int offset = 0; offset < data.length(); offset += Pdu.MAX_DATA_BYTES) {
      byte[] part = data.read(offset, Pdu.MAX_DATA_BYTES);
      writeData(commandId, part, offset, offset + part.length == data.length());
    }
    byte[] header = Pdu.header(Pdu.RESPONSE);
    System.arraycopy(entry, 0, header, Pdu.COMMON_HEADER_BYTES, entry.length);
    writeWithoutData(header);
  }

  /** Tells the host why its connection ends. This PDU never has digests. */
  synchronized void terminate(MalformedPduException error, byte[] offendingHeader)
      throws IOException {
    byte[] header = Pdu.header(Pdu.C2H_TERMINATE);
    Bytes.putInt(header, Pdu.LENGTH, header.length + offendingHeader.length);
    Bytes.putShort(header, Pdu.REASON, error.reason());
    Bytes.putInt(header, Pdu.OFFENDING_OFFSET, error.fieldOffset());
    out.write(header);
    out.write(offendingHeader);
    out.flush();
  }

  synchronized void flush() throws IOException {
    out.flush();
  }

  private void writeWithoutData(byte[] header) throws IOException {
    header[Pdu.FLAGS] = (byte) (digests & Pdu.HEADER_DIGEST);
    Bytes.putInt(header, Pdu.LENGTH, header.length + digestBytes(Pdu.HEADER_DIGEST));
    writeDigested(Pdu.HEADER_DIGEST, header);
  }

  private void writeData(int commandId, byte[] data, int offset, boolean last) throws IOException {
    byte[] header = Pdu.header(Pdu.C2H_DATA);
    int headerEnd = header.length + digestBytes(Pdu.HEADER_DIGEST);
    int padding = Math.floorMod(-headerEnd, alignmentBytes);
    header[Pdu.FLAGS] = (byte) (digests | (last ? Pdu.LAST_DATA : 0));
    header[Pdu.DATA_START] = (byte) (headerEnd + padding);
    Bytes.putInt(
        header, Pdu.LENGTH, headerEnd + padding + data.length + digestBytes(Pdu.DATA_DIGEST));
    Bytes.putShort(header, Pdu.COMMAND_ID, commandId);
    Bytes.putInt(header, Pdu.DATA_OFFSET, offset);
    Bytes.putInt(header, Pdu.DATA_LENGTH, data.length);
    writeDigested(Pdu.HEADER_DIGEST, header);
    out.write(new byte[padding]);
    writeDigested(Pdu.DATA_DIGEST, data);
  }

  private void writeDigested(int kind, byte[] bytes) throws IOException {
    out.write(bytes);
    if (digestBytes(kind) > 0) {
      byte[] digest = new byte[Pdu.DIGEST_BYTES];
      Bytes.putInt(digest, 0, Bytes.crc32c(bytes, 0, bytes.length));
      out.write(digest);
    }
  }

  private int digestBytes(int kind) {
    return (digests & kind) == 0 ? 0 : Pdu.DIGEST_BYTES;
  }
}
