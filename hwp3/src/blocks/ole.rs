//! OLE objects. One compound file holds them all, each as a storage, with a stream beside it for its size.

use std::collections::HashMap;
use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};

use cfb::CompoundFile;
use hwpbridge_codec::compound::{Unfinished, create, finish};
use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::{Budget, LossCode, Result};
use hwpbridge_model::*;

use super::{FileNames, files};
use crate::io::{long_at, signed_at};
use crate::read::Reading;

const SIGNATURE: u32 = 0xF899_5568;
const INFO_SIZE: usize = 128;

type Input<'a> = CompoundFile<Cursor<&'a [u8]>>;

/// Gives each OLE object a compound file of its own, and returns their extents and aspects.
pub(super) fn read(block: &[u8], cx: &mut Reading<'_>) -> Result<HashMap<BinaryId, (Point, DrawAspect)>> {
    let (mut all, mut extents) = (open(block), HashMap::new());
    for index in 0..cx.document.binaries.len() {
        let binary = &mut cx.document.binaries[index];
        let Some(name) = files::name_of(binary).filter(|_| binary.kind == BinaryKind::STORAGE).map(str::to_owned)
        else {
            continue;
        };
        let Some((all, data)) =
            all.as_mut().ok().and_then(|all| extract(all, &name, cx.budget).ok().map(|it| (all, it)))
        else {
            cx.warn(format!("the OLE object {name:?} is missing or damaged"));
            continue;
        };
        binary.data = [&(data.len() as u32).to_le_bytes(), &data[..]].concat().into();
        let mut info = [0; 12];
        if all.open_stream(info_path(&name)).and_then(|mut stream| stream.read_exact(&mut info)).is_ok() {
            let extent = Point::new(Length(signed_at(&info, 0)), Length(signed_at(&info, 4)));
            extents.insert(BinaryId::from_index(index), (extent, DrawAspect(long_at(&info, 8) as u8)));
        }
    }
    Ok(extents)
}

/// The block of all OLE objects; empty if there are none.
pub(super) fn write(document: &Document, files: &FileNames, losses: &mut Losses) -> Result<Vec<u8>> {
    let objects: Vec<_> =
        files.stored(document, BinaryKind::STORAGE).filter(|(_, it, _)| !it.data.is_empty()).collect();
    if objects.is_empty() {
        return Ok(Vec::new());
    }
    let mut infos = HashMap::new();
    document.sections.for_each_inline(|inline| {
        if let Inline::Shape(shape) = inline
            && let Figure::Ole(ole) = &shape.figure
        {
            infos.insert(ole.binary, [ole.extent.x.0, ole.extent.y.0, ole.aspect.0.into()]);
        }
    });
    let mut all = create(0)?;
    for (id, binary, name) in objects {
        let mut info = infos.get(&id).unwrap_or(&[0, 0, 1]).map(i32::to_le_bytes).concat();
        info.resize(INFO_SIZE, 0);
        let mut add = || {
            copy(
                &mut open(&binary.data)?,
                Path::new("/"),
                &mut all,
                &storage_path(name),
                &Budget::new(Default::default()),
            )?;
            all.create_stream(info_path(name))?.write_all(&info)
        };
        losses.check_as(add().is_err(), LossCode::Object, &binary.data, "an OLE object whose storage is damaged");
    }
    Ok([&SIGNATURE.to_le_bytes(), &finish(all)?[..]].concat())
}

fn storage_path(name: &str) -> PathBuf {
    Path::new("/").join(name)
}

fn info_path(name: &str) -> PathBuf {
    storage_path(name).with_extension("inf")
}

/// Opens the compound file that follows a signature or a length.
fn open(bytes: &[u8]) -> io::Result<Input<'_>> {
    CompoundFile::open(Cursor::new(bytes.get(4..).unwrap_or_default()))
}

fn extract(all: &mut Input<'_>, name: &str, budget: &Budget) -> io::Result<Vec<u8>> {
    let mut own = create(0)?;
    copy(all, &storage_path(name), &mut own, Path::new("/"), budget)?;
    finish(own)
}

/// Copies a storage with its class ids, which say what program an object belongs to.
fn copy(from: &mut Input<'_>, source: &Path, to: &mut Unfinished, target: &Path, budget: &Budget) -> io::Result<()> {
    let entries: Vec<_> = from.walk_storage(source)?.collect();
    let depth = source.components().count();
    for entry in entries {
        let path = target.join(entry.path().components().skip(depth).collect::<PathBuf>());
        budget.spend_node(path.components().count()).map_err(io::Error::other)?;
        if entry.is_stream() {
            budget.spend_bytes(entry.len().try_into().unwrap_or(usize::MAX)).map_err(io::Error::other)?;
            let mut stream = to.create_stream(&path)?;
            io::copy(&mut from.open_stream(entry.path())?, &mut stream)?;
            stream.flush()?;
        } else {
            to.create_storage_all(&path)?;
            to.set_storage_clsid(&path, *entry.clsid())?;
        }
    }
    Ok(())
}
