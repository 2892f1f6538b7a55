//! Picture files in a form that browsers show.

use std::io::Cursor;
use std::panic;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use hwpbridge_codec::{Budget, Limits, compound};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{DynamicImage, ImageReader, RgbImage};

/// The most memory that one decoded picture may take.
const LARGEST_PICTURE: u64 = 256 << 20;

pub(crate) struct PictureFile {
    /// A `data:` address.
    pub address: String,
    /// The width and height in pixels, unless it is a drawing.
    pub pixels: Option<(usize, usize)>,
}

impl PictureFile {
    /// None for a file that is damaged or of an unknown kind. The kind is told by the content, as extensions often lie.
    pub fn of(data: &[u8]) -> Option<Self> {
        let embedded = |kind: &str, data: &[u8]| Self {
            address: format!("data:image/{kind};base64,{}", BASE64_STANDARD.encode(data)),
            pixels: imagesize::blob_size(data).ok().map(|size| (size.width, size.height)),
        };
        let as_png = |picture: Option<DynamicImage>| Some(embedded("png", &png(&picture?)?));
        match data {
            [0x89, b'P', b'N', b'G', ..] => Some(embedded("png", data)),
            [0xFF, 0xD8, ..] => Some(embedded("jpeg", data)),
            [b'G', b'I', b'F', ..] => Some(embedded("gif", data)),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some(embedded("webp", data)),
            // Browsers show a bitmap, but it is often a hundred times as large as its PNG.
            [b'B', b'M', ..] => as_png(guarded(|| decoded(data))).or_else(|| Some(embedded("bmp", data))),
            [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => as_png(guarded(|| decoded(data))),
            [0x0A, 0..=5, 0 | 1, ..] => as_png(guarded(|| decoded_pcx(data))),
            [0xD7, 0xCD, 0xC6, 0x9A, ..] | [1 | 2, 0, 9, 0, ..] | [1, 0, 0, 0, ..] => {
                Some(embedded("svg+xml", &stretchable(guarded(|| emf_core::converter::convert_to_svg(data).ok())?)))
            }
            // An image element runs no script and loads nothing, whatever an SVG file holds.
            _ if String::from_utf8_lossy(&data[..data.len().min(1024)]).contains("<svg") => {
                Some(embedded("svg+xml", data))
            }
            _ => Self::of(&presentation(data)?),
        }
    }
}

/// The decoders are not ours, and a damaged picture must not cost the rest of the document.
fn guarded<T>(decode: impl FnOnce() -> Option<T> + panic::UnwindSafe) -> Option<T> {
    panic::catch_unwind(decode).ok().flatten()
}

fn decoded(data: &[u8]) -> Option<DynamicImage> {
    let mut reader = ImageReader::new(Cursor::new(data)).with_guessed_format().ok()?;
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(LARGEST_PICTURE);
    reader.limits(limits);
    reader.decode().ok()
}

fn decoded_pcx(data: &[u8]) -> Option<DynamicImage> {
    let mut reader = pcx::Reader::from_mem(data).ok()?;
    let (width, height) = (u32::from(reader.width()), u32::from(reader.height()));
    let mut picture =
        (3 * u64::from(width) * u64::from(height) <= LARGEST_PICTURE).then(|| RgbImage::new(width, height))?;
    reader.read_rgb_pixels(&mut picture).ok()?;
    Some(picture.into())
}

fn png(picture: &DynamicImage) -> Option<Vec<u8>> {
    let mut out = Vec::new();
    picture
        .write_with_encoder(PngEncoder::new_with_quality(&mut out, CompressionType::Level(3), FilterType::Up))
        .ok()?;
    Some(out)
}

/// A metafile fills the box that it is given, whatever its own proportions are.
fn stretchable(svg: Vec<u8>) -> Vec<u8> {
    let svg = String::from_utf8_lossy(&svg);
    let has_own_rule = svg.split('>').next().is_some_and(|root| root.contains("preserveAspectRatio"));
    if has_own_rule { svg.into_owned() } else { svg.replacen("<svg ", "<svg preserveAspectRatio=\"none\" ", 1) }
        .into_bytes()
}

/// The metafile that an OLE object keeps of its own look (MS-OLEDS 2.3.4).
fn presentation(storage: &[u8]) -> Option<Vec<u8>> {
    /// The length of the stream's header, where it names no target device.
    const HEADER: usize = 40;
    let file = [storage, storage.get(4..)?].into_iter().find(|file| file.starts_with(compound::SIGNATURE))?;
    let streams = compound::read(file, &Budget::new(Limits::default())).ok()?;
    let (_, stream) = streams.into_iter().find(|(name, _)| name == "\u{2}OlePres000")?;
    stream.get(HEADER..).filter(|metafile| matches!(metafile, [1 | 2, 0, ..])).map(<[u8]>::to_vec)
}
