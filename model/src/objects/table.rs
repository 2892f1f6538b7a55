//! Tables.

use crate::{BorderFillId, Category, Extras, Length, Object, ParaList, Sides, Size, VerticalAlign};

const USUAL_PADDING: Sides = Sides::new(Length(510), Length(510), Length(141), Length(141));

node! {
    /// A table.
    pub struct Table {
        /// Its size, position and caption.
        #[is(content)] pub object: Object = Object { category: Category::TABLE, ..Object::default() },
        /// How many columns the grid has.
        #[is(content)] pub columns: u16,
        /// The rows of the grid. Each holds the cells that start in it.
        #[is(content)] pub rows: Vec<Row>,
        /// How it is split across pages.
        #[is(formatting)] pub split: TableSplit = TableSplit::CELL,
        /// Header cells are repeated on each page.
        #[is(formatting)] pub repeat_header: bool = true,
        /// Cells do not grow to fit their text.
        #[is(formatting)] pub fixed_size: bool,
        /// The space between cells.
        #[is(formatting)] pub cell_spacing: Length,
        /// The space inside cells that have none of their own.
        #[is(formatting)] pub padding: Sides = USUAL_PADDING,
        /// The table's own border and background.
        #[is(formatting)] pub border_fill: BorderFillId,
        /// Blocks of cells that share one border and background.
        #[is(formatting)] pub zones: Vec<Zone>,
        /// The sheet of labels that the table stands for.
        #[is(bookkeeping)] pub label_sheet: Option<LabelSheet>,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// A row of a table.
    pub struct Row {
        /// The cells that start in it, from left to right.
        #[is(content)] pub cells: Vec<Cell>,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// A cell of a table.
    pub struct Cell {
        /// The first column that it covers, from 0.
        #[is(content)] pub column: u16,
        /// The first row that it covers, from 0.
        #[is(content)] pub row: u16,
        /// How many columns it covers.
        #[is(content)] pub column_span: u16 = 1,
        /// How many rows it covers.
        #[is(content)] pub row_span: u16 = 1,
        /// Its width and least height.
        #[is(formatting)] pub size: Size,
        /// Its borders and background.
        #[is(formatting)] pub border_fill: BorderFillId,
        /// The name by which programs find it.
        #[is(content)] pub name: String,
        /// It is a header cell.
        #[is(formatting)] pub header: bool,
        /// `padding` applies instead of the table's.
        #[is(formatting)] pub own_padding: bool,
        /// The space inside it.
        #[is(formatting, only_if = |it| it.own_padding)]
        pub padding: Sides = USUAL_PADDING,
        /// It cannot be edited.
        #[is(formatting)] pub protected: bool,
        /// It can be edited in form mode.
        #[is(formatting)] pub editable: bool,
        /// It has been edited in form mode.
        #[is(bookkeeping)] pub modified: bool,
        /// Its text.
        #[is(content)]
        pub list: ParaList = ParaList { vertical_align: VerticalAlign::CENTER, ..ParaList::default() },
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// A block of cells with one border and background.
    #[derive(Copy)]
    pub struct Zone {
        /// The first row.
        #[is(formatting)] pub first_row: u16,
        /// The first column.
        #[is(formatting)] pub first_column: u16,
        /// The last row.
        #[is(formatting)] pub last_row: u16,
        /// The last column.
        #[is(formatting)] pub last_column: u16,
        /// The border and background.
        #[is(formatting)] pub border_fill: BorderFillId,
    }

    /// The geometry of a sheet of labels.
    #[derive(Copy)]
    pub struct LabelSheet {
        /// The margin above the first label.
        #[is(bookkeeping)] pub top: Length,
        /// The margin left of the first label.
        #[is(bookkeeping)] pub left: Length,
        /// The size of a label.
        #[is(bookkeeping)] pub label: Size,
        /// The gaps between labels.
        #[is(bookkeeping)] pub gap: Size,
        /// Labels across.
        #[is(bookkeeping)] pub columns: u32,
        /// Labels down.
        #[is(bookkeeping)] pub rows: u32,
        /// The sheet is turned on its side.
        #[is(bookkeeping)] pub landscape: bool,
        /// The size of the sheet.
        #[is(bookkeeping)] pub paper: Size,
    }
}
has_extras!(Table, Row, Cell);

impl Table {
    /// All cells, row by row.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flat_map(|row| &row.cells)
    }

    /// Like [`cells`](Self::cells), to change.
    pub fn cells_mut(&mut self) -> impl Iterator<Item = &mut Cell> {
        self.rows.iter_mut().flat_map(|row| &mut row.cells)
    }
}

codes! {
    /// How a table is split across pages, named as OWPML names it: `TABLE` splits between rows, `CELL` within cells.
    TableSplit(u8) { NONE = 0, TABLE = 1, CELL = 2 }
}
