package dev.kvssd.nvme.fabrics;

import dev.kvssd.image.codec.Bytes;
import dev.kvssd.nvme.command.Command;

/**
 * A command as a host on a fabric sent it. Its data joins it only when it is about to run.
 *
 * <pre>
 * byte   0      opcode; bit 0 says that data goes to the device, and bit 1 that data comes back
 *        1      1:0 fused with another command
 *        2-3    command ID, which the completion echoes
 *        4-7    namespace ID; for the opcode 7Fh, byte 4 is the type of Fabrics command
 *        24-39  an SGL descriptor: the data's offset (8), its length (4), and in byte 39 its type
 *        40-63  dwords 10 to 15
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Commands are carried, never compared.
public record Capsule(byte[] entry, byte[] data) {
  private static final int FABRICS = 0x7F;
  private static final int FLAGS = 1;
  private static final int FUSED = 0b11;
  private static final int ID = 2;
  private static final int FABRICS_TYPE = 4;
  private static final int DESCRIPTOR_OFFSET = 24;
  private static final int DESCRIPTOR_LENGTH = 32;
  private static final int DESCRIPTOR_TYPE = 39;
  private static final int DIRECTION = 0b11;
  private static final int TO_DEVICE = 0b01;
  private static final int TO_HOST = 0b10;

  public Capsule(byte[] entry) {
    this(entry, Command.NO_DATA);
  }

  Capsule withData(Spool gathered) {
    return new Capsule(entry, gathered.readAll());
  }

  public int id() {
    return Bytes.getShort(entry, ID);
  }

  /** The length of the host's buffer, unsigned. */
  public int bufferBytes() {
    return Bytes.getInt(entry, DESCRIPTOR_LENGTH);
  }

  public long descriptorOffset() {
    return Bytes.getLong(entry, DESCRIPTOR_OFFSET);
  }

  public int descriptorType() {
    return Byte.toUnsignedInt(entry[DESCRIPTOR_TYPE]);
  }

  public boolean sendsData() {
    return direction() == TO_DEVICE;
  }

  boolean receivesData() {
    return direction() == TO_HOST;
  }

  int opcode() {
    return Byte.toUnsignedInt(entry[0]);
  }

  boolean isFused() {
    return (entry[FLAGS] & FUSED) != 0;
  }

  boolean isFabrics() {
    return opcode() == FABRICS;
  }

  int fabricsType() {
    return Byte.toUnsignedInt(entry[FABRICS_TYPE]);
  }

  int namespaceId() {
    return dword(1);
  }

  int dword(int number) {
    return Bytes.getInt(entry, number * Integer.BYTES);
  }

  /** A dword and the next, as one number. */
  long qword(int firstDword) {
    return Bytes.getLong(entry, firstDword * Integer.BYTES);
  }

  /** A field that is narrower than its dword, given as the standard does: bits high to low. */
  int bits(int dword, int high, int low) {
    return dword(dword) >>> low & (1 << (high - low + 1)) - 1;
  }

  boolean bit(int dword, int bit) {
    return bits(dword, bit, bit) != 0;
  }

  private int direction() {
    return (isFabrics() ? fabricsType() : opcode()) & DIRECTION;
  }
}
