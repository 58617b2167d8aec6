//! A file that takes the place of an old one, which is safe until then.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub struct Replacement {
    new: NamedTempFile,
    old: File,
    path: PathBuf,
    /// Whether the new file is beside the old one, and has its owner and permissions.
    is_alike: bool,
}

impl Replacement {
    pub fn of(path: &Path) -> io::Result<Self> {
        // Renaming would replace even a write-protected file.
        let old = File::options().write(true).open(path)?;
        let path = fs::canonicalize(path)?;
        match tempfile::Builder::new().prefix(".gnss-").tempfile_in(path.parent().unwrap_or(&path)) {
            Ok(new) => Ok(Self { is_alike: make_alike(new.as_file(), &old.metadata()?).is_ok(), new, old, path }),
            Err(_) => Ok(Self { is_alike: false, new: NamedTempFile::new()?, old, path }),
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.new.as_file_mut().write(bytes)
    }

    /// Puts the new content under the old name, and gives that file, at its end.
    pub fn commit(self) -> io::Result<File> {
        let Self { mut new, old, path, is_alike } = self;
        if is_alike {
            // Otherwise a power cut could leave the name on an empty file.
            new.as_file().sync_all()?;
            match new.persist(&path) {
                Ok(file) => return Ok(file),
                Err(refused) => new = refused.file,
            }
        }
        // The file is writable but cannot be replaced, as in a read-only folder or a container's mount.
        overwrite(old, new)
    }
}

fn make_alike(new: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let owner = |file: &Metadata| (file.uid(), file.gid());
        if owner(&new.metadata()?) != owner(old) {
            fchown(new, Some(old.uid()), Some(old.gid()))?;
        }
    }
    new.set_permissions(old.permissions())
}

/// Writes the part that needs more room first, so that a full disk is met while the old content is still whole.
fn overwrite(mut old: File, new: NamedTempFile) -> io::Result<File> {
    let old_len = old.metadata()?.len();
    let new_len = new.as_file().metadata()?.len();
    let copy = |start: u64, end: u64| {
        let mut from = new.as_file();
        let mut to = &old;
        from.seek(SeekFrom::Start(start))?;
        to.seek(SeekFrom::Start(start))?;
        io::copy(&mut from.take(end.saturating_sub(start)), &mut to)?;
        to.sync_data()
    };
    copy(old_len, new_len).inspect_err(|_| _ = old.set_len(old_len))?;
    if let Err(error) = copy(0, old_len.min(new_len)).and_then(|()| old.set_len(new_len)) {
        let (_, kept) = new.keep()?;
        return Err(io::Error::other(format!("{error}; the whole output is in {}", kept.display())));
    }
    old.seek(SeekFrom::End(0))?;
    Ok(old)
}
