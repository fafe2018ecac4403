package dev.kvssd.nvme.tcp;

import dev.kvssd.image.codec.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Reads the host's PDUs, and trusts no length in them. */
final class PduReader {
  private final InputStream in;
  private final Stopwatch waiting = new Stopwatch();
  private int digests;
  private byte[] header = {};
  private int dataBytes;

  PduReader(InputStream in) {
    this.in = in;
  }

  /** Runs from a PDU's first byte to its last. */
  Stopwatch waiting() {
    return waiting;
  }

  void expectDigests(int flags) {
    digests = flags;
  }

  /**
   * Reads the next PDU up to its data, and returns its type.
   *
   * @param owed whether the host must send something now, so that even its silence is timed
   */
  int next(boolean owed) throws IOException {
    if (owed) {
      waiting.start();
    }
    int type = in.read();
    if (type < 0 || type == Pdu.H2C_TERMINATE) {
      throw new EOFException("the host has ended the connection");
    }
    waiting.start();
    header = new byte[Pdu.COMMON_HEADER_BYTES];
    header[Pdu.TYPE] = (byte) type;
    fill(header, 1, Pdu.COMMON_HEADER_BYTES - 1);
    if (type != Pdu.IC_REQUEST && type != Pdu.COMMAND && type != Pdu.H2C_DATA) {
      throw MalformedPduException.invalidField(Pdu.TYPE);
    }
    if (Byte.toUnsignedInt(header[Pdu.HEADER_LENGTH]) != Pdu.headerBytes(type)) {
      throw MalformedPduException.invalidField(Pdu.HEADER_LENGTH);
    }
    header = Arrays.copyOf(header, Pdu.headerBytes(type));
    fill(header, Pdu.COMMON_HEADER_BYTES, header.length - Pdu.COMMON_HEADER_BYTES);
    int headerEnd = header.length + digestBytes(Pdu.HEADER_DIGEST);
    if (headerEnd > header.length && !digestMatches(header)) {
      throw new MalformedPduException(MalformedPduException.WRONG_HEADER_DIGEST);
    }
    dataBytes = Bytes.getInt(header, Pdu.LENGTH) == headerEnd ? 0 : skipToData(headerEnd);
    if (dataBytes == 0) {
      waiting.stop();
    }
    return type;
  }

  /** The header of the current PDU, or as much of it as was read before an error. */
  byte[] header() {
    return header;
  }

  int dataBytes() {
    return dataBytes;
  }

  /**
   * Fills an array of {@link #dataBytes} with the current PDU's data, and returns whether it
   * arrived intact.
   */
  boolean readData(byte[] data) throws IOException {
    if (dataBytes == 0) {
      return true;
    }
    fill(data, 0, dataBytes);
    boolean intact = digestBytes(Pdu.DATA_DIGEST) == 0 || digestMatches(data);
    waiting.stop();
    return intact;
  }

  /** Passes over the padding, and returns the length of the data. */
  private int skipToData(int headerEnd) throws IOException {
    int start = Byte.toUnsignedInt(header[Pdu.DATA_START]);
    long length =
        Integer.toUnsignedLong(Bytes.getInt(header, Pdu.LENGTH))
            - start
            - digestBytes(Pdu.DATA_DIGEST);
    if (length <= 0) {
      throw MalformedPduException.invalidField(Pdu.LENGTH);
    }
    if (start < headerEnd) {
      throw MalformedPduException.invalidField(Pdu.DATA_START);
    }
    if (length > Pdu.MAX_DATA_BYTES) {
      throw new MalformedPduException(MalformedPduException.TOO_MUCH_DATA);
    }
    in.skipNBytes(start - headerEnd);
    return (int) length;
  }

  /** The length of one kind of digest, which the PDU must have exactly if it was agreed on. */
  private int digestBytes(int kind) throws MalformedPduException {
    if ((header[Pdu.FLAGS] & kind) != (digests & kind)) {
      throw MalformedPduException.invalidField(Pdu.FLAGS);
    }
    return (digests & kind) == 0 ? 0 : Pdu.DIGEST_BYTES;
  }

  private boolean digestMatches(byte[] covered) throws IOException {
    byte[] digest = new byte[Pdu.DIGEST_BYTES];
    fill(digest, 0, digest.length);
    return Bytes.getInt(digest, 0) == Bytes.crc32c(covered, 0, covered.length);
  }

  private void fill(byte[] target, int offset, int length) throws IOException {
    if (in.readNBytes(target, offset, length) < length) {
      throw new EOFException("the connection ended inside a PDU");
    }
  }
}
