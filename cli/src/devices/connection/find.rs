//! Where each system shows a board. Nothing here opens a port or writes a file.

use std::fs;
use std::path::{Path, PathBuf};

pub const INFORMATION_FILE: &str = "INFO_UF2.TXT";

const RASPBERRY_PI: &str = "2e8a";

/// A Debug Probe has the same vendor, and is not a board to restart.
const DEBUG_PROBE: &str = "000c";

pub fn is_boot_drive(folder: &Path) -> bool {
    folder.join(INFORMATION_FILE).is_file()
}

/// The drives of boards that are in their boot loaders.
pub fn drives() -> Vec<PathBuf> {
    let mut mounted: Vec<_> = if cfg!(windows) {
        ('D'..='Z').map(|letter| format!("{letter}:\\").into()).collect()
    } else if cfg!(target_os = "macos") {
        entries(Path::new("/Volumes"))
    } else {
        fat_mounts(&fs::read_to_string("/proc/mounts").unwrap_or_default())
    };
    mounted.retain(|folder| is_boot_drive(folder));
    mounted
}

fn fat_mounts(table: &str) -> Vec<PathBuf> {
    let mounts = table.lines().filter_map(|line| match line.split(' ').collect::<Vec<_>>()[..] {
        [_, folder, "vfat" | "msdos", ..] => Some(folder.replace("\\040", " ").into()),
        _ => None,
    });
    mounts.collect()
}

/// The serial ports that may be boards'. Only Linux tells who made a device.
pub fn ports() -> Vec<PathBuf> {
    if cfg!(target_os = "linux") {
        return raspberry_pi_ports(Path::new("/sys/class/tty"));
    }
    let mut ports = serial2::SerialPort::available_ports().unwrap_or_default();
    ports.retain(|port| cfg!(windows) || port.to_string_lossy().contains("cu.usbmodem"));
    ports
}

fn raspberry_pi_ports(terminals: &Path) -> Vec<PathBuf> {
    let is_board = |terminal: &PathBuf| {
        let fact = |name| fs::read_to_string(terminal.join("device/..").join(name)).unwrap_or_default();
        fact("idVendor").trim() == RASPBERRY_PI && fact("idProduct").trim() != DEBUG_PROBE
    };
    let boards = entries(terminals).into_iter().filter(is_board);
    boards.filter_map(|terminal| Some(Path::new("/dev").join(terminal.file_name()?))).collect()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path()).collect();
    paths.sort();
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_fat_volumes_are_looked_into() {
        let table = "/dev/sda1 / ext4 rw 0 0\n/dev/sdb1 /media/a\\040b/RPI-RP2 vfat rw 0 0\n";
        assert_eq!(fat_mounts(table), [Path::new("/media/a b/RPI-RP2")]);
    }

    #[test]
    fn other_makers_ports_are_left_alone() {
        let system = tempfile::tempdir().unwrap();
        for (name, vendor, product) in [("a", "2341", "000a"), ("b", "2e8a", "000a"), ("c", "2e8a", "000c")] {
            let terminal = system.path().join(name);
            fs::create_dir_all(terminal.join("device")).unwrap();
            fs::write(terminal.join("idVendor"), format!("{vendor}\n")).unwrap();
            fs::write(terminal.join("idProduct"), format!("{product}\n")).unwrap();
        }
        assert_eq!(raspberry_pi_ports(system.path()), [Path::new("/dev/b")]);
    }
}
