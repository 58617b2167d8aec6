//! A folder that gets a file for each kind of message.

use std::fs;
use std::path::{Path, PathBuf, is_separator};

use anyhow::Context;

use crate::terminal::{count, note};

/// One that this run has made is removed again if no file is kept in it.
pub struct Folder {
    path: PathBuf,
    is_new: bool,
}

impl Folder {
    /// Makes it if need be. `path` stands for a folder only if one is there, or if it ends with a slash.
    pub fn open(path: Option<&Path>) -> anyhow::Result<Option<Self>> {
        let is_folder = |path: &&Path| path.is_dir() || path.to_string_lossy().ends_with(is_separator);
        let Some(path) = path.filter(is_folder) else { return Ok(None) };
        let is_new = !path.exists();
        fs::create_dir_all(path).with_context(|| format!("cannot make the folder {}", path.display()))?;
        Ok(Some(Self { path: path.to_owned(), is_new }))
    }

    pub fn join(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    /// Says how many files it has been given.
    pub fn report(&self, files: u64) {
        note(format_args!("{} written to {}", count(files, "file"), self.path.display()));
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if self.is_new {
            // This fails, as it should, once a file has been kept in it.
            let _ = fs::remove_dir(&self.path);
        }
    }
}
