//! Where results go: the standard streams, and files that appear whole or not at all.

use std::fmt::Display;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

/// Prints a line on standard error, which may be closed.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints on standard output. A reader that has had enough is no failure.
pub fn print(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write the output"),
    }
}

/// A file to be written, which is known not to be the user's program.
pub struct Destination(PathBuf);

impl Destination {
    pub fn new(path: &Path, source: &Path) -> Result<Self> {
        let real = path.canonicalize().ok();
        let problem = if path.is_dir() {
            "it is a folder"
        } else if real.is_some() && real == source.canonicalize().ok() {
            "it is the program's source"
        } else if real.as_deref().is_some_and(is_basic) {
            "it is a BASIC file"
        } else if !folder_of(path).is_dir() {
            "its folder does not exist"
        } else {
            return Ok(Self(path.to_owned()));
        };
        let path = path.display();
        bail!("cannot write {path}: {problem}. Choose another name with -o");
    }

    /// Whether it is something like `/dev/null`, which must be written to and not replaced.
    pub fn is_device(&self) -> bool {
        fs::metadata(&self.0).is_ok_and(|metadata| !metadata.is_file())
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        self.write_with_mode(bytes, 0o666)
    }

    pub fn write_executable(&self, bytes: &[u8]) -> Result<()> {
        self.write_with_mode(bytes, 0o777)
    }

    fn write_with_mode(&self, bytes: &[u8], mode: u32) -> Result<()> {
        let written = if self.is_device() {
            fs::write(&self.0, bytes)
        } else {
            // Through a link such as /dev/stdout, it is the file behind it that is replaced.
            replace(&self.0.canonicalize().unwrap_or(self.0.clone()), bytes, mode)
        };
        written.with_context(|| format!("cannot write {}", self.0.display()))
    }
}

/// An `-o` that names one is surely a slip, such as two arguments the wrong way round.
fn is_basic(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("bas") || it.eq_ignore_ascii_case("inc"))
}

/// Writes a temporary file beside `path`, and renames it. `mode` is a Unix file mode.
#[cfg_attr(not(unix), expect(unused_variables))]
pub fn replace(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    let mut options = fs::File::options();
    options.write(true).create_new(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
    let mut file = tempfile::Builder::new().make_in(folder_of(path), |name| options.open(name))?;
    file.as_file_mut().write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

pub fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| *parent != Path::new(""));
    parent.unwrap_or(Path::new("."))
}
