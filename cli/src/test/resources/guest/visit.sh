# What the guest does with the device. Each line that starts with "=" is a fact for LinuxGuestTest.
set -eu
nqn=$(cat nqn)
target="-t tcp -a 10.0.2.100 -s 4420"

fact() { echo "= $*"; }
outcome() { "$@" >/dev/null 2>&1 && echo admitted || echo refused; }
await() { until "$@" 2>/dev/null; do sleep 0.2; done; }
has_namespaces() { [ "$(ls /dev/ng* | wc -l)" -eq "$1" ]; }
has_two_paths() { [ "$(cat /sys/block/nvme*c*n*/nsid | grep -cx 3)" -eq 2 ]; }
has_reconnected() { dmesg | grep -q 'Successfully reconnected'; }

# nvme-cli gives a discovery controller no secret, and will not connect twice. The kernel does both.
connect_directly() {
  where=transport=tcp,traddr=10.0.2.100,trsvcid=4420
  echo "nqn=$1,$where,keep_alive_tmo=120,dhchap_secret=$(cat right.key)" >/dev/nvme-fabrics
}

# The right and the wrong secret.
fact no-secret "$(outcome nvme connect $target -n "$nqn")"
fact wrong-secret "$(outcome nvme connect $target -n "$nqn" --dhchap-secret "$(cat wrong.key)")"
connect_directly nqn.2014-08.org.nvmexpress.discovery
fact discovered "$(nvme discover $target --device "$(ls /sys/class/nvme)" | sed -n 's/^subnqn: *//p')"
echo 1 >"$(ls /sys/class/nvme/*/delete_controller)"

nvme connect $target -n "$nqn" --dhchap-secret "$(cat right.key)" --hdr-digest --data-digest \
  --keep-alive-tmo 120 --reconnect-delay 1 --ctrl-loss-tmo 600
fact authenticated "$(dmesg | sed -n 's/.*authenticated with //p' | tail -n 1)"
await has_namespaces 2
controller=$(ls /dev/nvme[0-9])
await ls /dev/nvme[0-9]n[0-9] >/dev/null
disk=$(ls /dev/nvme[0-9]n[0-9])
fact namespaces $(nvme list-ns "$controller" | sed 's/.*://')

# Key-value commands, on the key "hello" of namespace 2.
for node in $(grep -l kvssd /sys/class/nvme-generic/*/device/model | cut -d/ -f5); do
  if nvme get-ns-id "/dev/$node" | grep -q ':2$'; then pairs=/dev/$node; fi
done
send() { nvme io-passthru "$pairs" -n 2 --cdw2=0x6c6c6568 --cdw3=0x6f --cdw11=5 "$@"; }
status() { send "$@" 2>&1 | sed 's/.*Success.*/0/; s/.*(\(0x[0-9a-f]*\))$/\1/'; }
size=$(wc -c <value)
fact exist-before "$(status -o 0x14)"
fact store "$(status -o 0x01 --cdw10="$size" -l "$size" -w -i value)"
send -o 0x02 --cdw10="$size" -l "$size" -r -b 2>/dev/null >retrieved
fact retrieved "$(cmp value retrieved && echo same)"
fact list "$(send -o 0x06 --cdw10=12 -l 12 -r -b 2>/dev/null | xxd -p)"
printf hello | nvme io-passthru "$pairs" -n 2 -o 0x01 --cdw2=0x6968 --cdw11=2 --cdw10=5 -l 5 -w
fact query $(sh query-over-nvme.sh "$pairs" 'SELECT item, SUM(cups) FROM t WHERE cups > 0 GROUP BY item')

# A reset, and a namespace that the test creates meanwhile.
nvme reset "$controller"
fact exist-after-reset "$(status -o 0x14)"
fact wants-a-namespace
await has_namespaces 3

# fio writes at random with many commands in flight, and then checks every block.
fio --name=verify --filename="$disk" --direct=1 --ioengine=libaio --iodepth=16 --rw=randwrite \
  --bsrange=4k-256k --size=8m --verify=crc32c --verify_state_save=0 --thread >fio.out
fact fio "$(grep -o 'err= *[0-9]*' fio.out)" $(grep -o 'READ:\|WRITE:' fio.out)
blkdiscard "$disk"
fact discarded "$(dd if="$disk" bs=64k count=16 iflag=direct 2>/dev/null | tr -d '\0' | wc -c)"

# ext4. The test kills the mount while files are being written, and starts another.
/bin/mke2fs -q -t ext4 -O has_journal,extent,metadata_csum "$disk"
mount -t ext4 "$disk" /mnt
content() { echo "file $1"; head -c 70000 value; }
files=0
write_one() {
  files=$((files + 1))
  content $files | dd of=/mnt/$files bs=128k conv=fsync 2>/dev/null
}
for _ in 1 2 3; do write_one; done
fact writing
until has_reconnected; do
  if [ $files -lt 200 ]; then write_one; else sleep 1; fi
done
for _ in 1 2 3; do write_one; done
umount /mnt
echo 3 >/proc/sys/vm/drop_caches
/bin/e2fsck -fn "$disk" >/dev/null
mount -t ext4 -o ro "$disk" /mnt
wrong=0
for n in $(seq $files); do content "$n" | cmp -s - "/mnt/$n" || wrong=$((wrong + 1)); done
umount /mnt
fact wrong-files $wrong

# The health log.
fact units-written "$(nvme smart-log "$controller" -o json | sed -n 's/.*data_units_written[^0-9]*\([0-9]*\).*/\1/p')"

# A second controller, under the kernel's own host name, leads to the same disk.
connect_directly "$nqn"
await has_two_paths
fact disks $(ls /dev/nvme[0-9]n[0-9] | wc -l)
nvme disconnect -n "$nqn"
fact finished
