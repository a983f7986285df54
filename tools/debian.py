"""Install Debian's packages, on a machine where we may."""

import os
import shutil
import subprocess


def install(*packages: str) -> bool:
    """Returns whether they were installed. It never asks for a password."""
    # Ubuntu has apt-get too, but its browsers' packages only point to snaps.
    if not shutil.which("apt-get") or shutil.which("snap"):
        return False
    as_root = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
    if as_root and not shutil.which("sudo"):
        return False
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--yes", "--quiet"]
    apt += ["-o", "Acquire::Retries=3", "-o", "DPkg::Lock::Timeout=300"]
    subprocess.run([*apt, "update"], check=False)
    return subprocess.run([*apt, "install", *packages], check=False).returncode == 0
