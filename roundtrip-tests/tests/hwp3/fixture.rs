//! Uncompressed HWP 3 files, put together byte by byte without the writer.

/// Characters, and how many the paragraph counts for them.
#[derive(Clone, Default)]
pub struct Chars {
    bytes: Vec<u8>,
    count: usize,
    mask: u32,
}

pub fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

pub fn longs(longs: &[i32]) -> Vec<u8> {
    longs.iter().flat_map(|long| long.to_le_bytes()).collect()
}

/// A record of zeros, with some bytes at some offsets.
pub fn record(size: usize, fields: &[(usize, &[u8])]) -> Vec<u8> {
    let mut bytes = vec![0; size];
    fields.iter().for_each(|(at, field)| bytes[*at..at + field.len()].copy_from_slice(field));
    bytes
}

pub fn ascii(text: &str) -> Vec<u8> {
    words(&text.encode_utf16().collect::<Vec<_>>())
}

pub fn sized(bytes: &[u8]) -> Vec<u8> {
    [&longs(&[bytes.len() as i32]), bytes].concat()
}

pub fn codes(codes: &[u16]) -> Chars {
    Chars { bytes: words(codes), count: codes.len(), mask: 0 }
}

pub fn text(text: &str) -> Chars {
    codes(&text.encode_utf16().collect::<Vec<_>>())
}

/// A special character with what lies between its codes, and what follows them.
pub fn special(code: u16, inside: &[u8], after: &[u8]) -> Chars {
    Chars {
        bytes: [&words(&[code]), inside, &words(&[code]), after].concat(),
        count: 2 + inside.len() / 2,
        mask: 1 << code,
    }
}

pub fn with_length(code: u16, data: &[u8]) -> Chars {
    special(code, &longs(&[data.len() as i32]), data)
}

fn char_shape() -> Vec<u8> {
    record(31, &[(0, &words(&[250])), (9, &[100; 7])])
}

/// A paragraph whose para shape has some fields set.
pub fn shaped(flags: u8, shape: &[(usize, &[u8])], parts: &[Chars]) -> Vec<u8> {
    let (count, mask) = parts.iter().fold((1, 0), |(count, mask), part| (count + part.count, mask | part.mask));
    let head = record(12, &[(1, &words(&[count as u16, 1])), (6, &[flags]), (7, &mask.to_le_bytes())]);
    let shape = record(187, &[&[(6, &[160][..]), (11, &[6]), (172, &[1])], shape].concat());
    let characters: Vec<u8> = parts.iter().flat_map(|part| part.bytes.clone()).collect();
    [head, char_shape(), shape, words(&[0, 0, 250, 400, 0, 0, 10629]), characters, words(&[13])].concat()
}

pub fn paragraph(parts: &[Chars]) -> Vec<u8> {
    shaped(0, &[], parts)
}

pub fn list(paragraphs: &[Vec<u8>]) -> Vec<u8> {
    [paragraphs.concat(), vec![0; 43]].concat()
}

pub fn line(content: &str) -> Vec<u8> {
    list(&[paragraph(&[text(content)])])
}

pub fn block(id: u32, content: &[u8]) -> Vec<u8> {
    [&id.to_le_bytes(), &sized(content)[..]].concat()
}

/// An A4 document with one font and one style.
pub fn file(paragraphs: &[Vec<u8>], blocks: &[Vec<u8>]) -> Vec<u8> {
    let paper = words(&[21047, 14882, 1417, 1063, 2126, 2126, 1063, 1063]);
    let info = record(128, &[(4, &[3]), (6, &paper), (98, &words(&[1, 1])), (110, b")"), (125, &[1])]);
    let fonts = [words(&[1]), record(40, &[(0, b"Arial")])].concat().repeat(7);
    let styles = [words(&[1]), record(20, &[(0, b"Body\0junk")]), char_shape(), record(187, &[(6, &[160])])].concat();
    let signature = b"HWP Document File V3.00 \x1A\x01\x02\x03\x04\x05".to_vec();
    let summary = record(1008, &[(0, &ascii("Title")), (560, &ascii("second"))]);
    [signature, info, summary, fonts, styles, list(paragraphs), blocks.concat(), vec![0; 8]].concat()
}

/// A file of one paragraph.
pub fn file_of(parts: &[Chars], blocks: &[Vec<u8>]) -> Vec<u8> {
    file(&[paragraph(parts)], blocks)
}

impl Chars {
    /// A special character with other bytes at an offset in the record that follows it.
    pub fn with(mut self, offset: usize, bytes: &[u8]) -> Self {
        self.bytes[8 + offset..][..bytes.len()].copy_from_slice(bytes);
        self
    }
}

/// A box of a kind and with options, from the x, y, width and height and the text of each cell.
pub fn boxed([kind, options]: [u16; 2], size: [u16; 2], cells: &[([u16; 4], &str)], caption: &str) -> Chars {
    let end = words(&[7, kind, cells.len() as u16]);
    let info = record(84, &[(14, &words(&[options, 10])), (42, &words(&size)), (60, &[1]), (70, &[1]), (76, &end)]);
    let cell = |place: &[u16; 4]| {
        record(27, &[(2, &[6]), (4, &words(place)), (14, &words(&place[3..])), (20, &[1, 2, 3, 4, 10, 1])])
    };
    let records = cells.iter().map(|(place, _)| cell(place));
    let lists = cells.iter().map(|(_, content)| line(content));
    special(
        10,
        &[9; 4],
        &[info].into_iter().chain(records).chain(lists).chain([line(caption)]).collect::<Vec<_>>().concat(),
    )
}

/// A picture of a kind, 1000 by 500 units.
pub fn picture(kind: u8, name: &str, appended: &[u8]) -> Chars {
    let fields: [(usize, &[u8]); 6] = [
        (0, &longs(&[appended.len() as i32])),
        (8, &[1, 2, 0xFD, 0xFF, 100, 0, 2, 0, 11]),
        (42, &words(&[1000, 500])),
        (60, &[1]),
        (74, &[kind]),
        (83, name.as_bytes()),
    ];
    special(11, &[0; 4], &[&record(348, &fields), appended, &line("")].concat())
}

/// A red shape of a drawing, 500 by 500 units at `x`, up to its details. A group is twice as wide.
fn shape(kind: u16, links: u16, x: i32, flags: i32) -> Vec<u8> {
    let width = if kind == 0 { 1000 } else { 500 };
    let bounds = longs(&[x, 0, width, 500, x, 0, -4, -4, width + 8, 508]);
    sized(&[words(&[kind, links]), bounds, longs(&[0, 1, 0, 0, 8, 0xFF, 0, 0, 71, 71, flags])].concat())
}

/// A group of a text box, a triangle, an arc, and an ellipse whose text follows its head.
pub fn drawing() -> Chars {
    let none = || vec![0; 8];
    let shapes = [
        [shape(0, 2, 0, 0), none()].concat(),
        [shape(6, 1, 0, 0), sized(&[]), sized(&line("boxed"))].concat(),
        [shape(5, 1, 500, 32), sized(&longs(&[3])), sized(&longs(&[0, 0, 500, 0, 250, 500]))].concat(),
        [shape(4, 1, 500, 0), sized(&longs(&[1])), sized(&[])].concat(),
        [shape(3, 0, 500, 1 << 19), sized(&[]), sized(&line("round")), none()].concat(),
    ];
    picture(3, "", &[sized(&longs(&[0, 5, 0, 0, 1000, 500])), shapes.concat()].concat())
}

fn field_code(kind: [u8; 2], is_start: bool, texts: [&str; 2], state: &[u8]) -> Chars {
    let [value, source] = texts.map(|text| [ascii(text), vec![0; 2]].concat());
    let lengths = longs(&[0, value.len() as i32, source.len() as i32, state.len() as i32]);
    with_length(
        5,
        &[record(46, &[(0, &kind), (6, &[is_start.into()]), (30, &lengths)]), value, source, state.into()].concat(),
    )
}

fn outline(kind: u16, level: u16, number: u16) -> Chars {
    special(
        28,
        &record(60, &[(0, &words(&[kind, 5 | level << 8])), (4 + 2 * usize::from(level), &words(&[number]))]),
        &[],
    )
}

pub const GIF: &[u8] = b"GIF89a\x08\x00\x04\x00\x00\x00\x00;";

/// A file with every special character.
pub fn everything() -> Vec<u8> {
    let bookmark = |name, kind| with_length(6, &record(34, &[(0, &ascii(name)), (32, &[kind])]));
    let reference = |kind, text: &str| {
        with_length(
            29,
            &[record(46, &[(0, &[kind]), (1, b"here"), (40, &[2 * text.len() as u8])]), ascii(text)].concat(),
        )
    };
    let note = list(&[paragraph(&[special(18, &words(&[1, 3]), &[]), text("noted")])]);
    let cells =
        [([0, 400, 300, 400], "c"), ([0, 0, 599, 400], "a"), ([600, 0, 300, 800], "b"), ([300, 400, 300, 400], "d")];
    let rule = record(84, &[(16, &[14]), (42, &words(&[900, 0])), (70, &words(&[900, 0, 0, 0, 7, 100, 4]))]);
    let paragraphs = [
        paragraph(&[
            field_code([4, 0], true, ["guide", "help"], &record(32, &[(4, &[9])])),
            text("typed"),
            field_code([4, 0], false, ["", ""], &[]),
            special(7, &record(80, &[(0, &ascii("1"))]), &[]),
            special(8, &record(92, &[(0, &ascii("1-02-03 ^ 4:05 &")), (80, &words(&[1997, 3, 5, 7, 15, 4]))]), &[]),
            special(22, &record(20, &[(0, b"name")]), &[]),
            reference(0, ""),
            reference(1, "12"),
            bookmark("block", 1),
            bookmark("spot", 0),
            bookmark("block", 2),
        ]),
        shaped(
            2,
            &[],
            &[
                special(9, &words(&[700, 1]), &[]),
                special(15, &[0; 4], &[vec![0; 8], line("hidden")].concat()),
                special(16, &[0; 4], &[record(10, &[(8, &[1, 2])]), line("foot")].concat()),
                special(17, &[0; 4], &[record(14, &[(8, &[3])]), note].concat()),
                special(19, &words(&[0, 5]), &[]),
                special(20, &words(&[5, 5]), &[]),
                special(21, &words(&[0, 0]), &[]),
                special(21, &words(&[1, 5]), &[]),
                special(23, &ascii("AB\0"), &[]),
                special(24, &words(&[60]), &[]),
                special(25, &words(&[0]), &[]),
                special(25, &words(&[1]), &[]),
                special(26, &record(242, &[(0, &ascii("key")), (120, &ascii("sub")), (240, &[4])]), &[]),
                special(30, &[], &[]),
                special(31, &[], &[]),
                with_length(12, b"future"),
            ],
        ),
        shaped(0, &[(172, &[2, 1, 100, 0])], &[outline(0, 0, 0), outline(1, 0, 1), text("first")]),
        paragraph(&[outline(1, 1, 1), codes(&[0x8861, 0x4000, 0x2E01, 0x36E7, 0x7FFE])]),
        paragraph(&[
            boxed([0, 0], [900, 800], &cells, "caption"),
            boxed([2, 0], [900, 400], &[([0, 0, 900, 400], "a over b")], ""),
            boxed([3, 16], [900, 400], &[([0, 0, 900, 400], "button")], ""),
            picture(2, "E$$00000.gif", &[]),
            picture(0, "C:\\far.pcx", &[]),
            special(14, &[0; 4], &rule),
            drawing(),
        ]),
    ];
    let cell_names = [words(&[4, 7]), sized(&[&words(&[0, 3])[..], b"sum", &words(&[0, 0])].concat())].concat();
    let blocks = [
        block(1, &[&record(32, &[(0, b"E$$00000.gif"), (16, b"junk")]), GIF].concat()),
        block(3, &record(617, &[(0, b"http://example.org"), (613, &[2])])),
        block(0x77, b"unheard of"),
        block(0x100, &cell_names),
        block(0x101, &[&words(&[9, 3])[..], b"who"].concat()),
    ];
    file(&paragraphs, &blocks)
}
