package dev.kvssd.nvme.fabrics;

import dev.kvssd.nvme.auth.Authentication;
import dev.kvssd.nvme.auth.Secret;
import dev.kvssd.nvme.command.Completion;
import dev.kvssd.nvme.command.Status;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A submission queue and its completion queue, which on a fabric are one connection. This is the
 * gate: a command reaches an association only after Connect and, if there is a secret, its proof.
 *
 * <p>The transport delivers commands on one thread. Completions may come from any.
 */
public final class QueuePair {
  // The Fabrics commands that are answered here.
  private static final int CONNECT = 0x01;
  private static final int AUTHENTICATION_SEND = 0x05;
  private static final int AUTHENTICATION_RECEIVE = 0x06;

  /** The security protocol of NVMe's in-band authentication. */
  private static final int IN_BAND = 0xE9;

  /** The bit of Connect's result that tells the host to authenticate. */
  private static final int MUST_AUTHENTICATE = 1 << 17;

  private final Subsystem subsystem;
  private final Link link;
  private @Nullable Authentication authentication;
  private int controllerId;
  private volatile @Nullable ConnectRequest request;
  private volatile @Nullable Association association;
  private final AtomicInteger head = new AtomicInteger();

  public QueuePair(Subsystem subsystem, Link link) {
    this.subsystem = subsystem;
    this.link = link;
  }

  /** Whether the queue belongs to an association. Thread-safe. */
  public boolean isAdmitted() {
    return association != null;
  }

  /** Whether the host has been silent for longer than it promised. Thread-safe. */
  public boolean hasMissedKeepAlive() {
    Association owner = association;
    return owner != null && owner.hasMissedKeepAlive();
  }

  /** The most data that a command may move. */
  public int maxTransferBytes(Capsule command) {
    boolean isIo = isAdmitted() && id() != 0 && !command.isFabrics();
    return isIo ? Bounds.MAX_TRANSFER_BYTES : Bounds.MAX_ADMIN_TRANSFER_BYTES;
  }

  /** Notes that a command has left the submission queue, which frees its entry for the host. */
  public void noteArrival() {
    ConnectRequest connected = request;
    head.set(connected == null ? 1 : (head.get() + 1) % connected.entries());
    Association owner = association;
    if (owner != null) {
      owner.noteSignOfLife();
    }
  }

  /** Runs a command that has all of its data. Only an admin command may complete later. */
  public void execute(Capsule command, Spool data) {
    Association owner = association;
    if (command.isFused()) {
      complete(command, Completion.of(Status.INVALID_FIELD));
    } else if (command.isFabrics() && command.fabricsType() == CONNECT) {
      complete(command, connect(command.withData(data)));
    } else if (command.isFabrics() && command.fabricsType() == AUTHENTICATION_SEND) {
      complete(command, takeProof(command.withData(data)));
    } else if (command.isFabrics() && command.fabricsType() == AUTHENTICATION_RECEIVE) {
      complete(command, answerProof(command));
    } else if (owner == null) {
      boolean unproven = authentication != null;
      complete(
          command,
          Completion.of(unproven ? Status.AUTHENTICATION_REQUIRED : Status.OUT_OF_SEQUENCE));
    } else if (id() == 0) {
      owner.submitAdmin(command); // None that is allowed takes data, so none waits with it.
    } else {
      send(command, owner.executeIo(this, command, data));
    }
  }

  public void complete(Capsule command, Completion completion) {
    send(command, Reply.to(command, completion));
  }

  /** Leaves the association, which ends with its admin queue. Doing so again does nothing. */
  public void close() {
    Association owner = association;
    association = null;
    if (owner != null && id() == 0) {
      owner.end();
    } else if (owner != null) {
      owner.detach(id(), this);
    }
  }

  Link link() {
    return link;
  }

  private void send(Capsule command, Reply reply) {
    try (Spool data = reply.data()) {
      link.send(command.id(), data, reply.completion().entry(command.id(), id(), head.get()));
    }
  }

  private int id() {
    ConnectRequest connected = request;
    return connected == null ? 0 : connected.queueId();
  }

  private Completion connect(Capsule command) {
    if (request != null) {
      return Completion.of(Status.OUT_OF_SEQUENCE);
    }
    if (command.data().length != ConnectRequest.DATA_BYTES) {
      return Completion.of(Status.INVALID_DATA_LENGTH);
    }
    if (command.bits(10, 15, 0) != 0) {
      return Completion.of(Status.INCOMPATIBLE_CONNECT_FORMAT);
    }
    ConnectRequest asked = ConnectRequest.of(command);
    Completion refusal = refusalOf(asked);
    if (refusal != null) {
      return refusal;
    }
    controllerId = asked.isAdmin() ? subsystem.newControllerId() : asked.controllerId();
    Secret secret = subsystem.secret();
    if (secret != null) {
      request = asked;
      authentication = asked.authentication(secret);
      return Completion.of(controllerId | MUST_AUTHENTICATE);
    }
    Completion outcome = admit(asked);
    request = isAdmitted() ? asked : null;
    return outcome;
  }

  private @Nullable Completion refusalOf(ConnectRequest asked) {
    if (!asked.isDiscovery() && !asked.subsystemNqn().equals(subsystem.nqn())) {
      return ConnectRequest.WRONG_SUBSYSTEM;
    }
    if (asked.hostNqn().isEmpty()) {
      return ConnectRequest.WRONG_HOST;
    }
    if (asked.entries() < 2 || asked.entries() > Bounds.MAX_QUEUE_ENTRIES) {
      return ConnectRequest.WRONG_QUEUE_SIZE;
    }
    if (asked.queueId() > (asked.isDiscovery() ? 0 : Bounds.MAX_IO_QUEUES)) {
      return ConnectRequest.WRONG_QUEUE_ID;
    }
    if (asked.isAdmin() && asked.controllerId() != ConnectRequest.ANY_CONTROLLER) {
      return ConnectRequest.WRONG_CONTROLLER;
    }
    return null;
  }

  /** Only here does a host begin to hold anything that another could miss. */
  private Completion admit(ConnectRequest asked) {
    if (asked.isAdmin()) {
      association = subsystem.associate(controllerId, asked, this);
      return isAdmitted() ? Completion.of(controllerId) : Completion.of(Status.CONTROLLER_BUSY);
    }
    Association owner = subsystem.find(controllerId);
    if (owner == null || !owner.belongsToHostOf(asked)) {
      return ConnectRequest.WRONG_CONTROLLER;
    }
    if (!owner.attach(asked.queueId(), this)) {
      return Completion.of(Status.OUT_OF_SEQUENCE);
    }
    association = owner;
    return Completion.of(controllerId);
  }

  private Completion takeProof(Capsule command) {
    ConnectRequest connected = request;
    if (authentication == null || connected == null) {
      return Completion.of(Status.OUT_OF_SEQUENCE);
    }
    if (command.bits(10, 31, 24) != IN_BAND) {
      return Completion.of(Status.INVALID_FIELD);
    }
    boolean wasProven = authentication.isProven();
    authentication.accept(command.data());
    if (!authentication.isProven()) {
      close();
    } else if (!wasProven) {
      Completion outcome = admit(connected);
      return isAdmitted() ? Completion.DONE : Completion.of(outcome.status());
    }
    return Completion.DONE;
  }

  private Completion answerProof(Capsule command) {
    if (command.bits(10, 31, 24) != IN_BAND) {
      return Completion.of(Status.INVALID_FIELD);
    }
    byte[] answer = authentication == null ? null : authentication.takeAnswer();
    return answer == null
        ? Completion.of(Status.OUT_OF_SEQUENCE)
        : Completion.of(0, Arrays.copyOf(answer, command.bufferBytes()));
  }
}
