//! The reference littlefs library, in another process.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use super::chip::{Chip, MAINS};
use super::{Entry, Tree};

pub struct Reference {
    process: Child,
    answers: BufReader<ChildStdout>,
    /// It moves a directory's block after so many erasures.
    pub cycles: u32,
}

impl Reference {
    pub fn start() -> Self {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/board/reference_littlefs.py");
        let mut process =
            Command::new("python3").arg(script).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { answers: BufReader::new(process.stdout.take().unwrap()), process, cycles: 500 }
    }

    fn line(&mut self) -> String {
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        assert!(line.pop().is_some(), "the library has stopped. Has scripts/install-test-tools been run?");
        line
    }

    /// Gives the library's result, and whatever it showed.
    pub fn ask(&mut self, chip: &Chip, power: usize, command: &str, data: &[u8]) -> (i32, Tree) {
        let (mut image, mut tree) = (chip.bytes.borrow_mut(), Tree::new());
        let header = format!("{} {} {power} {} {command}\n", image.len(), data.len(), self.cycles);
        let requests = self.process.stdin.as_mut().unwrap();
        // If it has stopped, the lack of an answer says so.
        _ = requests.write_all(&[header.as_bytes(), &image, data].concat());
        let result = self.line().parse().unwrap();
        self.answers.read_exact(&mut image).unwrap();
        while let [path, time, size] = self.line().split(' ').collect::<Vec<_>>()[..] {
            let mut content = size.parse().ok().map(|size| vec![0; size]);
            content.iter_mut().for_each(|content| self.answers.read_exact(content).unwrap());
            tree.insert(path.to_owned(), Entry { time: time.parse().unwrap(), content });
        }
        (result, tree)
    }

    /// Gives the number of blocks in use, too. What the library mends first is not kept.
    pub fn show(&mut self, chip: &Chip) -> (u64, Tree) {
        let image = chip.bytes.borrow().clone();
        let (result, tree) = self.ask(chip, MAINS, "show", &[]);
        chip.bytes.replace(image);
        (result.try_into().unwrap_or_else(|_| panic!("the library cannot read the drive: {result}")), tree)
    }
}

impl Drop for Reference {
    fn drop(&mut self) {
        _ = self.process.wait();
    }
}
