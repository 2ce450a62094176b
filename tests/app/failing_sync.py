"""Makes a child process see a disk that accepts writes, and then fails to store them."""

import ctypes
import errno
import platform
import struct

# The number of the system call fsync, which differs between processors.
FSYNC = {"x86_64": 74, "aarch64": 82}.get(platform.machine())


def make_fsync_fail() -> None:
    """Installs a seccomp filter under which fsync gives EIO, for good. Use it as a subprocess's preexec_fn."""
    load_number, jump_if_equal, give, fail_with, allow = 0x20, 0x15, 0x06, 0x00050000, 0x7FFF0000
    steps = [(load_number, 0, 0, 0), (jump_if_equal, 0, 1, FSYNC), (give, 0, 0, fail_with | errno.EIO),
             (give, 0, 0, allow)]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    program = ctypes.create_string_buffer(struct.pack("HP", len(steps), ctypes.addressof(code)))
    set_no_new_privileges, set_seccomp, filter_mode = 38, 22, 2
    prctl = ctypes.CDLL(None, use_errno=True).prctl
    prctl.argtypes = [ctypes.c_int, *[ctypes.c_ulong] * 4]
    if prctl(set_no_new_privileges, 1, 0, 0, 0) or prctl(set_seccomp, filter_mode, ctypes.addressof(program), 0, 0):
        raise OSError(ctypes.get_errno(), "cannot install the seccomp filter")
