# SPDX-License-Identifier: GPL-2.0
"""An x86-64 PC that boots a scratch system, with the firmware model on QEMU's FTDI adapter."""

import select
import socket
import subprocess
import threading
import time
from pathlib import Path

from firmware import Module
from scratch_system import System

from vfdsim.host import Error

PATIENCE_S = 900
# The root is the host's directory, and a shell on the second serial port takes our commands.
_PREPARE = r"""
    apt-get update
    INITRD=No apt-get install -y --no-install-recommends linux-image-amd64 tiny-initramfs \
        busybox-static cpio sudo systemd-sysv
    rm -r /boot/firmware
    release=$(ls /lib/modules)
    cp /boot/vmlinuz-$release /home/kernel

    mkdir -p /tmp/start/root; cd /tmp/start; cp /usr/bin/busybox .
    echo '#!/busybox sh' >init; chmod +x init
    for module in $(modprobe -S $release -aD virtio_pci 9pnet_virtio 9p |
                    awk '$1 == "insmod" && !seen[$2]++ { print $2 }'); do
        xzcat $module >$(basename $module .xz)
        echo /busybox insmod $(basename $module .xz) >>init
    done
    echo '/busybox mount -t 9p -o trans=virtio,cache=loose,msize=512000 root /root' >>init
    echo 'exec /busybox switch_root /root /lib/systemd/systemd' >>init
    find . | cpio -o -H newc --quiet >/home/initrd

    cat >/home/shell <<'END'
exec <>/dev/ttyS1 >&0 2>&0
stty raw -echo
echo "@@ 0"
while read -r line; do eval "$line" </dev/null; echo "@@ $?"; done
END
    printf '[Service]\nExecStart=/bin/sh /home/shell\n[Install]\nWantedBy=multi-user.target\n' \
        >/etc/systemd/system/shell.service
    systemctl enable shell.service
    systemctl mask serial-getty@ttyS0.service
"""


def add_kernel(system: System) -> None:
    """Give @system Debian's kernel for a PC, and all that `Pc` needs."""
    system.sh(_PREPARE)


class Adapter(threading.Thread):
    """The far end of the adapter's wires. QEMU has it plugged in while this is connected."""

    def __init__(self, path: Path, module: Module) -> None:
        super().__init__(daemon=True)
        self.module = module
        self.lock = threading.Lock()
        self.line = socket.socket(socket.AF_UNIX)
        self.line.connect(str(path))
        self.start()

    def run(self) -> None:
        while data := self.line.recv(4096):
            with self.lock:
                replies = self.module.feed(data).replies()
            if replies:
                self.line.sendall(replies)

    def unplug(self) -> None:
        self.line.shutdown(socket.SHUT_RDWR)
        self.join()
        self.line.close()


class Pc:
    def __init__(self, system: System) -> None:
        self.directory = system.directory
        command = system.beside(
            "qemu-system-x86_64", "-nodefaults", "-display", "none", "-m", "1024", "-no-reboot",
            "-kernel", "root/home/kernel", "-initrd", "root/home/initrd",
            "-append", "console=ttyS0 panic=-1 systemd.default_timeout_start_sec=600",
            "-virtfs", "local,path=root,mount_tag=root,security_model=passthrough,multidevs=remap",
            "-serial", "file:kernel.log", "-serial", "stdio", "-serial", "null", "-device", "VGA",
            "-chardev", "socket,id=wires,path=wires,server=on,wait=off",
            "-device", "qemu-xhci", "-device", "usb-serial,chardev=wires")
        self.qemu = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                     bufsize=0)
        self._answer()

    def _answer(self) -> tuple[int, str]:
        assert self.qemu.stdout
        text, deadline = b"", time.monotonic() + PATIENCE_S
        while not (b"@@ " in text and text.endswith(b"\n")):
            ready = select.select([self.qemu.stdout], [], [], max(deadline - time.monotonic(), 0))
            data = self.qemu.stdout.read(4096) if ready[0] else b""
            if not data:
                self.stop()
                raise Error(f"the PC does not answer; see {self.directory}/kernel.log")
            text += data
        output, _, status = text.decode(errors="replace").rpartition("@@ ")
        return int(status), output

    def attempt(self, line: str) -> tuple[int, str]:
        assert self.qemu.stdin
        self.qemu.stdin.write(f"{line}\n".encode())
        return self._answer()

    def sh(self, line: str) -> str:
        status, output = self.attempt(line)
        if status:
            raise Error(f"this failed on the PC: {line}", output)
        return output

    def wait_for(self, condition: str) -> None:
        self.sh(f"timeout {PATIENCE_S // 3} sh -c 'until {condition}; do sleep 0.5; done'")

    def plug(self, module: Module) -> Adapter:
        adapter = Adapter(self.directory / "wires", module)
        self.wait_for("[ -e /dev/ttyUSB0 ]")
        return adapter

    def stop(self) -> None:
        self.qemu.kill()
        self.qemu.communicate()
