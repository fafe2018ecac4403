package dev.kvssd.nand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.PowerCutException;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.Image;
import dev.kvssd.image.Layout;
import dev.kvssd.image.Superblock;
import dev.kvssd.image.file.HeapMedium;
import dev.kvssd.image.file.Medium;
import dev.kvssd.image.page.Label;
import dev.kvssd.image.page.PageIdentity;
import dev.kvssd.image.page.SpareArea;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Meter;
import dev.kvssd.meter.Timing;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NandTest {
  private static final Geometry GEOMETRY = new Geometry(2048, 4, 2, 1, 4, 8, 2, false);
  private static final Timing TIMING = new Timing(50, 1000, 3000, 200, 4000, 0, 1, 0, 1, false);
  private static final int ENDURANCE = 2;

  private final Medium medium = HeapMedium.blank(new Layout(GEOMETRY).fileBytes());
  private final Image image = Image.format(medium, new Superblock(new UUID(0, 0), GEOMETRY));
  private final Meter meter = new Meter(TIMING, GEOMETRY.channels(), GEOMETRY.dies());
  private final Nand nand = new Nand(image, meter, ENDURANCE);
  private final byte[] data = new byte[GEOMETRY.pageBytes()];

  NandTest() {
    new SplittableRandom(1).nextBytes(data);
  }

  @Test
  void pagesAreProgrammedInOrderAndOnceBetweenErases() {
    assertThatThrownBy(() -> program(1)).isInstanceOf(IllegalStateException.class);
    program(0);
    assertThatThrownBy(() -> program(0)).isInstanceOf(IllegalStateException.class);
    assertThat(nand.erase(0)).isTrue();
    assertThat(nand.isErased(0)).isTrue();
    assertThat(program(0)).isTrue();
    assertThat(read(0, 0, data.length)).isEqualTo(data);
  }

  @Test
  void anEraseWritesZerosOnlyOverThePagesThatStayErased() {
    IntStream.range(0, 3).forEach(this::program);
    nand.erase(0);
    program(0);
    assertThat(isZerosInTheFile(1)).isFalse();

    nand.powerOff();

    assertThat(List.of(isZerosInTheFile(0), isZerosInTheFile(1), isZerosInTheFile(2)))
        .containsExactly(false, true, true);
  }

  @Test
  void aBlockFailsTheEraseAfterItsLast() {
    assertThat(List.of(nand.erase(0), nand.erase(0), nand.erase(0)))
        .containsExactly(true, true, false);
  }

  @Test
  void everySingleFlippedBitOfASectorOrItsChecksumIsCorrected() {
    program(0);
    int checksum = new SpareArea(GEOMETRY).checkOffset(1) * Byte.SIZE;
    IntStream.concat(IntStream.range(4096, 8192), IntStream.range(checksum, checksum + 32))
        .forEach(
            bit -> {
              flip(bit);
              assertThat(read(0, 512, 512)).isEqualTo(Arrays.copyOfRange(data, 512, 1024));
              flip(bit);
            });
    assertThat(meter.get(Counter.CORRECTED_BITS)).isEqualTo(4096 + 32);
    assertThat(nand.correctedPages()).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 100, 4096})
  void moreFlippedBitsSpoilTheirSectorAndNoOther(int bits) {
    program(0);
    nand.flipBits(0, 512, 512, bits);
    assertThatThrownBy(() -> read(0, 1000, 100))
        .isInstanceOf(CorruptionException.class)
        .hasMessageContaining("sector 1 of NAND page 0");
    assertThat(read(0, 1024, 1024)).isEqualTo(Arrays.copyOfRange(data, 1024, 2048));
  }

  @Test
  void aCutTearsItsProgramAndStopsTheChips() {
    nand.cutPowerAfter(1);
    program(0);
    assertThatThrownBy(() -> program(1)).isInstanceOf(PowerCutException.class);
    assertThatThrownBy(() -> read(0, 0, 1)).isInstanceOf(PowerCutException.class);
    Nand restarted = new Nand(image, meter, ENDURANCE);
    assertThat(restarted.readRaw(0, nand.newRawPage())).isZero();
    assertThat(restarted.readRaw(1, nand.newRawPage())).isNotZero();
  }

  @Test
  void aReadSensesAndThenTransfersItsSectors() {
    program(0);
    meter.clock().waitUntilIdle();
    long before = meter.clock().nowNanos();
    read(0, 500, 20);
    assertThat(meter.clock().nowNanos() - before).isEqualTo(50_000 + 1024 * 1000 / 200);
  }

  @Test
  void diesProgramSideBySideButEachOnePageAtATime() {
    long programNanos = GEOMETRY.rawPageBytes() * 1000L / 200 + 1_000_000;
    program(0);
    program(GEOMETRY.firstPpnOf(1));
    meter.clock().waitUntilIdle();
    assertThat(meter.clock().nowNanos()).isEqualTo(programNanos);
    program(1);
    program(2);
    meter.clock().waitUntilIdle();
    assertThat(meter.clock().nowNanos()).isEqualTo(3 * programNanos);
  }

  private boolean program(int ppn) {
    byte[] rawPage = Arrays.copyOf(data, GEOMETRY.rawPageBytes());
    nand.protect(rawPage);
    return nand.program(ppn, rawPage, Label.ofTable(0, data.length, new long[4]));
  }

  private byte[] read(int ppn, int offset, int length) {
    byte[] bytes = new byte[length];
    nand.read(ppn, PageIdentity.ANY, offset, bytes, 0, length);
    return bytes;
  }

  private void flip(int bit) {
    byte[] one = new byte[1];
    long position = image.layout().pagePosition(0) + bit / Byte.SIZE;
    medium.read(position, one, 0, 1);
    one[0] ^= (byte) (1 << bit % Byte.SIZE);
    medium.write(position, one, 0, 1);
  }

  private boolean isZerosInTheFile(int ppn) {
    byte[] page = nand.newRawPage();
    medium.probe(image.layout().pagePosition(ppn), page, 0, page.length);
    return Arrays.equals(page, nand.newRawPage());
  }
}
