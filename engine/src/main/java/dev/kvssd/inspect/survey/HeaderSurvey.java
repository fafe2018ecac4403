package dev.kvssd.inspect.survey;

import dev.kvssd.ftl.FtlView;
import dev.kvssd.image.CheckpointHeader;
import dev.kvssd.image.Checkpoints;
import dev.kvssd.image.Feature;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.Image;
import dev.kvssd.image.Layout;
import dev.kvssd.image.ProtectedBuffer;
import dev.kvssd.image.ProtectedBuffer.Field;
import dev.kvssd.image.Superblock;
import dev.kvssd.inspect.HeaderView;
import dev.kvssd.inspect.HeaderView.Region;
import dev.kvssd.inspect.HeaderView.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** The regions outside the NAND array, each checked. This needs nothing but a superblock. */
final class HeaderSurvey {
  private final Subject subject;
  private final Image image;
  private final Layout layout;
  private final Checkpoints checkpoints;
  private final ProtectedBuffer buffer;

  HeaderSurvey(Subject subject) {
    this.subject = subject;
    this.image = subject.image();
    this.layout = image.layout();
    this.checkpoints = image.checkpoints();
    this.buffer = image.buffer();
  }

  HeaderView view() {
    Geometry geometry = image.geometry();
    List<Slot> slots = new ArrayList<>();
    for (int slot = 0; slot < geometry.bufferSlots(); slot++) {
      if (buffer.get(slot, Field.SEQUENCE) != 0) {
        slots.add(slot(slot));
      }
    }
    long generation = checkpoints.generation();
    return new HeaderView(
        Superblock.FORMAT_VERSION,
        image.superblock().imageId().toString(),
        Stream.of(Feature.values())
            .filter(image::requires)
            .map(feature -> feature.name().toLowerCase(Locale.ROOT).replace('_', ' '))
            .toList(),
        subject.fileBytes(),
        subject.shape(),
        geometry.capacityBytes(),
        List.of(superblock(0), checkpoint(0), buffer(slots), array(), checkpoint(1), superblock(1)),
        generation == 0 ? OptionalLong.empty() : OptionalLong.of(generation),
        buffer.cleanGeneration() > 0 && buffer.cleanGeneration() >= generation,
        slots,
        subject.settings(),
        subject.damage());
  }

  private Region superblock(int copy) {
    boolean sound = image.isSuperblockSound(copy);
    long offset = Layout.superblockPosition(copy, layout.fileBytes());
    return region(
        "superblock " + copy,
        offset,
        Layout.ALIGNMENT,
        !sound,
        sound ? "sound" : "fails its checksum");
  }

  private Region checkpoint(int slot) {
    CheckpointHeader header = checkpoints.header(slot);
    List<String> damaged = checkpoints.damage(slot);
    String condition;
    if (header == null || !damaged.isEmpty()) {
      String more = damaged.size() > 1 ? " and " + (damaged.size() - 1) + " more" : "";
      condition = "damaged in " + damaged.get(0) + more;
    } else if (checkpoints.generation() == 0) {
      condition = "generation " + header.generation() + ", without a sound root";
    } else if (header.rewriting() || header.generation() != checkpoints.generation()) {
      condition = "behind its twin: not yet known to be whole on disk";
    } else {
      condition = "sound, generation " + header.generation();
    }
    boolean wrong = !damaged.isEmpty() || checkpoints.generation() == 0;
    return region(
        "checkpoint " + slot, layout.slotPosition(slot), layout.slotBytes(), wrong, condition);
  }

  private Region buffer(List<Slot> slots) {
    boolean damaged =
        buffer.cleanGeneration() == ProtectedBuffer.DAMAGED
            || buffer.syncedSequence() == ProtectedBuffer.DAMAGED
            || slots.stream().anyMatch(Slot::damaged);
    FtlView ftl = subject.ftl();
    String condition = slots.size() + " of " + image.geometry().bufferSlots() + " slots in use";
    if (damaged) {
      condition = "some of its words fail their checks";
    } else if (ftl != null && ftl.log().isOpenPageDamaged()) {
      damaged = true;
      condition = "the open page fails its checksum";
    }
    long offset = layout.bufferPosition();
    return region("protected buffer", offset, layout.pagePosition(0) - offset, damaged, condition);
  }

  private Region array() {
    long offset = layout.pagePosition(0);
    return region(
        "NAND array", offset, layout.slotPosition(1) - offset, false, "see `dump blocks`");
  }

  private Region region(String name, long offset, long bytes, boolean damaged, String condition) {
    if (offset + bytes <= subject.fileBytes()) {
      return new Region(name, offset, bytes, damaged, condition);
    }
    String loss =
        offset >= subject.fileBytes() ? "past the end of the file" : "the file ends in it";
    return new Region(name, offset, bytes, true, loss);
  }

  private Slot slot(int slot) {
    long sequence = buffer.get(slot, Field.SEQUENCE);
    long programmedTo = buffer.get(slot, Field.PROGRAMMED_TO);
    return new Slot(
        slot,
        sequence == ProtectedBuffer.DAMAGED ? OptionalLong.empty() : OptionalLong.of(sequence),
        fill(buffer.get(slot, Field.WRITTEN)),
        fill(buffer.get(slot, Field.SYNCED)),
        programmedTo > 0 ? OptionalInt.of((int) programmedTo - 1) : OptionalInt.empty(),
        Arrays.stream(Field.values())
            .anyMatch(field -> buffer.get(slot, field) == ProtectedBuffer.DAMAGED));
  }

  private static OptionalInt fill(long mark) {
    return mark == ProtectedBuffer.DAMAGED
        ? OptionalInt.empty()
        : OptionalInt.of(ProtectedBuffer.fillOf(mark));
  }
}
