//! A file that has a hidden name until it is whole, since Parquet cannot be read before then.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// It is open only while it is written to, because there may be more tables than a process can have open files.
/// Dropped without [`keep`](Self::keep), it is removed.
pub struct Staged {
    hidden: TempPath,
    path: PathBuf,
    len: u64,
}

impl Staged {
    pub fn create(path: &Path) -> io::Result<Self> {
        // Renaming would replace a symbolic link, and even a write-protected file.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let old = path.exists().then(|| regular_file(&path)).transpose()?;
        let mut hidden = tempfile::Builder::new();
        let hidden = hidden.prefix(".gnss-").make_in(path.parent().unwrap_or(&path), |name| File::create_new(name))?;
        if let Some(old) = old {
            // Some file systems have no permissions.
            let _ = hidden.as_file().set_permissions(old.permissions());
        }
        Ok(Self { hidden: hidden.into_temp_path(), path, len: 0 })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Adds all of `bytes` or none, so that a full disk leaves a file that can still be completed.
    pub fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut file = File::options().append(true).open(&self.hidden)?;
        file.write_all(bytes).inspect_err(|_| _ = file.set_len(self.len))?;
        self.len += bytes.len() as u64;
        Ok(())
    }

    /// Gives the file its name.
    pub fn keep(self) -> io::Result<()> {
        if self.path.exists() {
            // Otherwise a power cut could leave neither the old content nor the new.
            File::options().append(true).open(&self.hidden)?.sync_all()?;
        }
        Ok(self.hidden.persist(&self.path)?)
    }
}

/// Fails unless it is a file that may be written.
fn regular_file(path: &Path) -> io::Result<fs::Metadata> {
    if !path.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    File::options().append(true).open(path)?.metadata()
}
