//! Writing a version 3 compound file, the only version that Hancom Office opens.

use std::collections::HashMap;

use super::*;
use crate::{Error, ErrorKind, Result};

const SECTOR_SIZE: usize = 512;
const WORDS_PER_SECTOR: usize = SECTOR_SIZE / 4;
const LONGEST_NAME: usize = 31;

struct Entry<'a> {
    name: Vec<u16>,
    kind: u8,
    data: &'a [u8],
    children: Vec<usize>,
    /// The left sibling, the right sibling and the root of the children's tree.
    links: [u32; 3],
    red: bool,
    start: u32,
    size: usize,
}

impl<'a> Entry<'a> {
    fn new(name: &str, kind: u8, data: &'a [u8]) -> Self {
        let (name, start) = (name.encode_utf16().collect(), if kind == STORAGE { 0 } else { END_OF_CHAIN });
        Self { name, kind, data, children: Vec::new(), links: [NONE; 3], red: false, start, size: data.len() }
    }

    /// Siblings are ordered by length, then by their letters in upper case.
    fn sort_key(&self) -> (usize, Vec<u16>) {
        let upper = |unit: &u16| {
            char::from_u32((*unit).into()).and_then(|it| it.to_uppercase().next()).map_or(*unit, |it| it as u16)
        };
        (self.name.len(), self.name.iter().map(upper).collect())
    }

    fn to_bytes(&self) -> [u8; ENTRY_SIZE] {
        let mut bytes = [0; ENTRY_SIZE];
        bytes.as_chunks_mut().0.iter_mut().zip(&self.name).for_each(|(place, unit)| *place = unit.to_le_bytes());
        if !self.name.is_empty() {
            bytes[64..68].copy_from_slice(&[2 * self.name.len() as u8 + 2, 0, self.kind, (!self.red).into()]);
            bytes[116..124].copy_from_slice([self.start, self.size as u32].map(u32::to_le_bytes).as_flattened());
        }
        bytes[68..80].copy_from_slice(self.links.map(u32::to_le_bytes).as_flattened());
        bytes
    }
}

/// Sectors being filled one chain after another, with the table that links them.
struct Chains {
    data: Vec<u8>,
    sector_size: usize,
    next: Vec<u32>,
}

impl Chains {
    /// Appends a chain, and returns its first sector.
    fn add(&mut self, content: &[u8]) -> u32 {
        let (first, count) = (self.next.len() as u32, content.len().div_ceil(self.sector_size) as u32);
        if count == 0 {
            return END_OF_CHAIN;
        }
        self.data.extend_from_slice(content);
        self.data.resize(self.data.len().next_multiple_of(self.sector_size), 0);
        self.next.extend((first + 1..first + count).chain([END_OF_CHAIN]));
        first
    }
}

/// Writes a compound file from streams and their paths. Its times are all zero, so it depends on nothing else.
pub fn write<'a>(streams: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Result<Vec<u8>> {
    let mut entries = directory(streams)?;
    let content_size: usize = entries.iter().map(|entry| entry.size + SECTOR_SIZE).sum();
    if content_size > i32::MAX as usize {
        return Err(Error::new(ErrorKind::Limit, "a compound file holds at most 2 GiB"));
    }
    let mut file = Chains {
        data: Vec::with_capacity(content_size + content_size / 64 + 4096),
        sector_size: SECTOR_SIZE,
        next: Vec::new(),
    };
    file.data.resize(HEADER_SIZE, 0);
    let mut mini = Chains { data: Vec::new(), sector_size: MINI_SECTOR_SIZE, next: Vec::new() };
    for entry in entries.iter_mut().filter(|entry| entry.kind == STREAM) {
        entry.start = if entry.size < MINI_LIMIT { &mut mini } else { &mut file }.add(entry.data);
    }
    (entries[0].start, entries[0].size) = (file.add(&mini.data), mini.data.len());
    let mini_table = whole_sectors(mini.next);
    let mini_table_start = file.add(&mini_table);
    entries.resize_with(entries.len().next_multiple_of(SECTOR_SIZE / ENTRY_SIZE), || Entry::new("", 0, &[]));
    let directory_start = file.add(entries.iter().map(Entry::to_bytes).collect::<Vec<_>>().as_flattened());

    // The table has to cover its own sectors, and those of the list of its sectors.
    let (content, mut table_count) = (file.next.len(), 1_usize);
    let list_count = |table_count: usize| table_count.saturating_sub(HEADER_FAT_SECTORS).div_ceil(WORDS_PER_SECTOR - 1);
    while table_count * WORDS_PER_SECTOR < content + table_count + list_count(table_count) {
        table_count += 1;
    }
    let (list_start, list_count) = (content + table_count, list_count(table_count));
    file.next.resize(list_start, FAT_SECTOR);
    file.next.resize(list_start + list_count, DIFAT_SECTOR);
    file.data.extend(whole_sectors(file.next));
    let mut places = (content as u32..list_start as u32).chain(std::iter::repeat(NONE));
    let list_sector = |index: usize| if index < list_count { (list_start + index) as u32 } else { END_OF_CHAIN };

    let mut header = [SIGNATURE, &[0; 16], &[0x3E, 0, 3, 0, 0xFE, 0xFF, 9, 0, 6, 0], &[0; 10]].concat();
    let mini_table_count = (mini_table.len() / SECTOR_SIZE) as u32;
    let fields = [
        table_count as u32,
        directory_start,
        0,
        MINI_LIMIT as u32,
        mini_table_start,
        mini_table_count,
        list_sector(0),
        list_count as u32,
    ];
    header.extend(fields.into_iter().chain(places.by_ref().take(HEADER_FAT_SECTORS)).flat_map(u32::to_le_bytes));
    file.data[..HEADER_SIZE].copy_from_slice(&header);
    for index in 0..list_count {
        file.data.extend(
            places.by_ref().take(WORDS_PER_SECTOR - 1).chain([list_sector(index + 1)]).flat_map(u32::to_le_bytes),
        );
    }
    Ok(file.data)
}

fn whole_sectors(mut table: Vec<u32>) -> Vec<u8> {
    table.resize(table.len().next_multiple_of(WORDS_PER_SECTOR), NONE);
    table.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// The entries for the root, the streams and their storages, linked into trees.
fn directory<'a>(streams: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Result<Vec<Entry<'a>>> {
    let mut entries = vec![Entry::new("Root Entry", ROOT, &[])];
    let mut by_path: HashMap<&str, usize> = HashMap::new();
    for (path, data) in streams {
        let (mut parent, mut end) = (0, 0);
        for name in path.split('/') {
            end += name.len() + usize::from(parent != 0);
            let entry = if end == path.len() { Entry::new(name, STREAM, data) } else { Entry::new(name, STORAGE, &[]) };
            let id = *by_path.entry(&path[..end]).or_insert(entries.len());
            let clashes = entries.get(id).is_some_and(|other| other.kind == STREAM || entry.kind == STREAM);
            if clashes || !(1..=LONGEST_NAME).contains(&entry.name.len()) {
                return Err(Error::new(ErrorKind::InvalidDocument, "a stream's name is empty, too long or taken")
                    .at(path.escape_debug()));
            }
            if id == entries.len() {
                entries[parent].children.push(id);
                entries.push(entry);
            }
            parent = id;
        }
    }
    for parent in 0..entries.len() {
        let mut children = std::mem::take(&mut entries[parent].children);
        children.sort_by_cached_key(|child| entries[*child].sort_key());
        entries[parent].links[2] = link(&mut entries, &children, (children.len() + 1).ilog2());
    }
    Ok(entries)
}

/// Links sorted siblings into a balanced red-black tree, whose nodes below the full levels are red. Returns its root.
fn link(entries: &mut [Entry<'_>], siblings: &[usize], full_levels: u32) -> u32 {
    let (left, rest) = siblings.split_at(siblings.len() / 2);
    let Some((middle, right)) = rest.split_first() else { return NONE };
    let below = [left, right].map(|side| link(entries, side, full_levels.saturating_sub(1)));
    entries[*middle].links[..2].copy_from_slice(&below);
    entries[*middle].red = full_levels == 0;
    *middle as u32
}
