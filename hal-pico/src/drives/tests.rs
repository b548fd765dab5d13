use std::cell::{Cell, RefCell};
use std::rc::Rc;

use mmbc_runtime::files::{Drive, Mode, Outcome};
use mmbc_runtime::services;

use super::littlefs::{BLOCK, Flash, Volume};

/// Flash whose power fails part of the way through a write.
#[derive(Clone)]
struct Failing {
    bytes: Rc<RefCell<Vec<u8>>>,
    /// How many more bytes can be changed.
    power: Rc<Cell<usize>>,
}

impl Failing {
    fn change(&self, offset: u32, count: usize, new: impl Fn(usize, u8) -> u8) {
        let count = count.min(self.power.get());
        self.power.set(self.power.get() - count);
        let mut bytes = self.bytes.borrow_mut();
        bytes[offset as usize..][..count]
            .iter_mut()
            .enumerate()
            .for_each(|(index, it)| *it = new(index, *it));
    }

    fn boot(&self, power: usize) -> &'static Volume<Self> {
        self.power.set(power);
        Box::leak(Box::new(Volume::new(self.clone())))
    }
}

impl Flash for Failing {
    fn size(&self) -> u32 {
        self.bytes.borrow().len() as u32
    }

    fn read(&self, offset: u32, bytes: &mut [u8]) {
        bytes.copy_from_slice(&self.bytes.borrow()[offset as usize..][..bytes.len()]);
    }

    fn program(&self, offset: u32, bytes: &[u8]) {
        self.change(offset, bytes.len(), |index, old| old & bytes[index]);
    }

    fn erase(&self, offset: u32) {
        self.change(offset, BLOCK as usize, |_, _| 0xff);
    }
}

fn write(drive: impl Drive, path: &[u8], content: &[u8]) -> Outcome<()> {
    let mut file = drive.open(path, Mode::Write)?;
    file.write_at(0, content)?;
    file.close()
}

fn read(drive: impl Drive, path: &[u8]) -> Vec<u8> {
    let mut content = vec![0; 3 * BLOCK as usize];
    let length = drive.open(path, Mode::Read).unwrap().read_at(0, &mut content).unwrap();
    content[..length].to_vec()
}

#[test]
fn a_power_cut_leaves_a_file_old_or_new() {
    services::LOCAL_TIME.provide(|| 0);
    let flash = Failing { bytes: Rc::new(RefCell::new(vec![0; 16 * BLOCK as usize])), power: Rc::default() };
    let drive = flash.boot(usize::MAX);
    write(drive, b"/other", &[7; 5000]).unwrap();
    let (mut old, mut kept, mut replaced) = (vec![0; 100], 0, 0);
    write(drive, b"/scores", &old).unwrap();

    for round in 1..600 {
        let new = vec![round as u8; [90, 700, 6000][round % 3]];
        // What follows the cut changes nothing, so its outcome does not matter.
        let _ = write(flash.boot(round * 37 % 4001 * (round % 7)), b"/scores", &new);
        let drive = flash.boot(usize::MAX);
        assert_eq!(read(drive, b"/other"), [7; 5000], "round {round}");
        if read(drive, b"/scores") == old {
            kept += 1;
        } else {
            assert_eq!(read(drive, b"/scores"), new, "round {round}");
            (old, replaced) = (new, replaced + 1);
        }
    }
    assert!(kept > 100 && replaced > 100, "{kept} kept, {replaced} replaced");
}
