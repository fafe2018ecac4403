package dev.kvssd.nvme.fabrics;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kvssd.error.KvssdException;
import dev.kvssd.nvme.auth.Secret;
import dev.kvssd.nvme.host.Driver;
import dev.kvssd.nvme.vendor.InventoryFunctions;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The device as hosts know it: its name, what it exports, its secret, and who is connected. */
public final class Subsystem {
  /** The well-known name to which a host connects to ask what else is there. */
  static final String DISCOVERY_NQN = "nqn.2014-08.org.nvmexpress.discovery";

  /** The standard's form for a name that is a UUID, which needs no domain name. */
  private static final String NQN_PREFIX = "nqn.2014-08.org.nvmexpress:uuid:";

  private static final int MAX_CONTROLLER_ID = 0xFFEF;

  private final Driver driver;
  private final String imageId;
  private final Set<String> exported;
  private final @Nullable Secret secret;
  private final Lock largeWork = new ReentrantLock(true);

  /** By controller ID. Guarded by this object's monitor, under which nothing waits. */
  private final Map<Integer, Association> associations = new HashMap<>();

  private int lastControllerId;

  /**
   * Describes a device to hosts.
   *
   * @param exported the names of the namespaces that they see, which must exist; none means all
   * @param secret what they must prove; null lets anyone in
   */
  public Subsystem(Driver driver, Collection<String> exported, @Nullable Secret secret) {
    exported.forEach(driver::namespaceId);
    Spool.requireFolder();
    this.driver = driver;
    this.imageId = driver.call(InventoryFunctions.INVENTORY).imageId();
    this.exported = Set.copyOf(exported);
    this.secret = secret;
  }

  /** The NVMe Qualified Name. It comes from the image's ID, so it outlasts the mount. */
  public String nqn() {
    return NQN_PREFIX + imageId;
  }

  String serialNumber() {
    return imageId.replace("-", "");
  }

  /** A namespace's UUID is as lasting as its ID, which the image never gives out again. */
  UUID uuidOf(int namespaceId) {
    return UUID.nameUUIDFromBytes((imageId + "/" + namespaceId).getBytes(US_ASCII));
  }

  boolean exports(String name) {
    return exported.isEmpty() || exported.contains(name);
  }

  @Nullable Secret secret() {
    return secret;
  }

  /**
   * Held while a large command or a search runs, so that the heap holds the data of only one. That
   * costs little, as the firmware runs one command at a time. Its holder never waits for a host.
   */
  Lock largeWork() {
    return largeWork;
  }

  /** A stranger is given an ID but no place, so that only those who know the secret fill them. */
  synchronized int newControllerId() {
    do {
      lastControllerId = lastControllerId % MAX_CONTROLLER_ID + 1;
    } while (associations.containsKey(lastControllerId));
    return lastControllerId;
  }

  /** Gives a host a place and a session of the device; null if there is none to be had. */
  @Nullable Association associate(int controllerId, ConnectRequest request, QueuePair adminQueue) {
    if (!hasRoom()) {
      return null; // Ending a session waits for the device, so none is begun in vain.
    }
    Driver session;
    try {
      session = driver.guest();
    } catch (KvssdException | IllegalStateException deviceIsGone) {
      return null;
    }
    Association association = new Association(this, controllerId, request, adminQueue, session);
    if (!register(controllerId, association)) {
      association.end();
      return null;
    }
    association.start();
    return association;
  }

  synchronized @Nullable Association find(int controllerId) {
    return associations.get(controllerId);
  }

  /** Those whose hosts have gone, but whose sessions the device has not yet let go of. */
  synchronized List<Association> endedAssociations() {
    return associations.values().stream().filter(Association::hasEnded).toList();
  }

  synchronized void forget(int controllerId, Association association) {
    associations.remove(controllerId, association);
  }

  private synchronized boolean register(int controllerId, Association association) {
    return hasRoom() && associations.putIfAbsent(controllerId, association) == null;
  }

  private synchronized boolean hasRoom() {
    if (associations.size() >= Bounds.MAX_HOSTS) {
      // The host that finds no place tries again, and by then the idle one has left.
      associations.values().stream()
          .filter(Association::isIdle)
          .findFirst()
          .ifPresent(Association::disconnect);
      return false;
    }
    return true;
  }
}
