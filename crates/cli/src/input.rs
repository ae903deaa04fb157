//! Files and standard input.

use std::fs;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use splitpack_core::{BinSpec, BinType, RuledInstance, Rules, Size};
use splitpack_io::{InstanceFile, Note, PackingFile, ReadOptions, RowsFile, StockFile, Unit, read_quantity};

use crate::args::{BinArgs, PieceArgs, ReadArgs};
use crate::terminal::say;

const DEFAULT_K: usize = 2;

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn display_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        if !is_standard_stream(path) {
            return fs::read(path);
        }
        if io::stdin().is_terminal() {
            say("note", "reading from the keyboard; end with Ctrl-D, or name a file");
        }
        let mut bytes = Vec::new();
        io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
    };
    read().with_context(|| format!("cannot read {}", display_name(path)))
}

/// An instance file, the flags that go with it, and what has been said of them.
pub(crate) struct Input<'a> {
    pub(crate) name: String,
    bins: &'a BinArgs,
    pieces: &'a PieceArgs,
    /// That of `--stock`, once it is read.
    stock: Option<StockFile>,
    /// The flags for reading that apply to the stock too.
    stock_options: ReadOptions,
    /// The text summary says how the file was read, so notes need not.
    shows_reading: bool,
    said: Vec<Note>,
}

impl<'a> Input<'a> {
    pub(crate) fn new(path: &Path, bins: &'a BinArgs, pieces: &'a PieceArgs, shows_reading: bool) -> Self {
        Self {
            name: display_name(path),
            bins,
            pieces,
            stock: None,
            stock_options: ReadOptions::default(),
            shows_reading,
            said: Vec::new(),
        }
    }

    pub(crate) fn read_instance(&mut self, path: &Path, read: &ReadArgs) -> Result<InstanceFile> {
        let file =
            splitpack_io::read_instance(&read_bytes(path)?, &self.options(read)).with_context(|| self.name.clone())?;
        self.report(&file.notes);
        Ok(file)
    }

    pub(crate) fn read_each_row(&mut self, path: &Path, read: &ReadArgs) -> Result<RowsFile> {
        let file =
            splitpack_io::read_each_row(&read_bytes(path)?, &self.options(read)).with_context(|| self.name.clone())?;
        self.report(&file.notes);
        Ok(file)
    }

    /// The flags, else what the file says, else `fallback`, else the defaults.
    pub(crate) fn spec(&mut self, file: &InstanceFile, fallback: Option<&BinSpec>) -> Result<BinSpec> {
        let capacity = self.bins.capacity.as_ref().map(|text| self.size("--capacity", text, file)).transpose()?;
        let capacity = capacity.or(file.capacity.clone()).or(fallback.map(|spec| spec.capacity().clone()));
        let k = self.bins.k.or(file.k).or(fallback.map(BinSpec::k));
        Ok(BinSpec::new(capacity.unwrap_or(Size::from(1)), k.unwrap_or(DEFAULT_K))?)
    }

    /// The flags, else `fallback`.
    pub(crate) fn rules(&mut self, file: &InstanceFile, mut fallback: Rules) -> Result<Rules> {
        fallback.grain =
            self.bins.grain.as_ref().map(|text| self.size("--grain", text, file)).transpose()?.or(fallback.grain);
        fallback.min_piece = self
            .pieces
            .min_piece
            .as_ref()
            .map(|text| self.size("--min-piece", text, file))
            .transpose()?
            .or(fallback.min_piece);
        fallback.max_pieces = self.pieces.max_pieces.or(fallback.max_pieces);
        fallback.keep_empty |= self.bins.keep_empty;
        Ok(fallback)
    }

    /// The items, with the bins and rules of the flags, else of the file, else of a packing.
    pub(crate) fn instance(&mut self, mut file: InstanceFile, packing: Option<&PackingFile>) -> Result<RuledInstance> {
        let spec = self.spec(&file, packing.map(|packing| &packing.spec))?;
        let rules = self.rules(&file, packing.map(|packing| packing.rules.clone()).unwrap_or_default())?;
        let stock = self
            .stock(&file)?
            .or_else(|| packing?.stock.clone().filter(|_| self.bins.capacity.is_none() && file.capacity.is_none()));
        let item_rules = std::mem::take(&mut file.item_rules);
        let build = || {
            let ruled = RuledInstance::new(file.into_instance(spec)?, rules)?.with_item_rules(item_rules)?;
            if let Some(stock) = stock { ruled.with_stock(stock) } else { Ok(ruled) }
        };
        build().with_context(|| self.name.clone())
    }

    /// That of the flag, else of the file.
    fn stock(&mut self, file: &InstanceFile) -> Result<Option<Vec<BinType>>> {
        if let Some(path) = self.pieces.stock.as_ref().filter(|_| self.stock.is_none()) {
            self.stock = Some(
                splitpack_io::read_stock(&read_bytes(path)?, &self.stock_options)
                    .with_context(|| display_name(path))?,
            );
        }
        let Some(stock) = self.stock.as_ref().or(file.stock.as_ref()) else { return Ok(None) };
        if self.bins.capacity.is_some() {
            bail!("{} has a stock, which excludes --capacity", self.name);
        }
        let name = self.pieces.stock.as_deref().map_or_else(|| self.name.clone(), display_name);
        let k = self.bins.k.or(file.k).unwrap_or(DEFAULT_K);
        let (types, note) = file.bin_types(stock, k).with_context(|| name.clone())?;
        stock.notes.clone().into_iter().chain(note).for_each(|note| self.say_of(&name, note));
        Ok(Some(types))
    }

    pub(crate) fn unit_for_results(&self, file: &InstanceFile) -> Option<Unit> {
        file.unit_for_results(self.capacity_unit().as_ref())
    }

    fn capacity_unit(&self) -> Option<Unit> {
        read_quantity(self.bins.capacity.as_ref()?, self.bins.kilo).ok()?.unit
    }

    /// The value of a flag, in the terms of the file's sizes.
    fn size(&mut self, flag: &'static str, text: &str, file: &InstanceFile) -> Result<Size> {
        let quantity = read_quantity(text, self.bins.kilo).context(flag)?;
        let (size, note) = file.convert(&quantity).context(flag)?;
        Note::on_kilo(quantity.unit.as_ref(), self.bins.kilo).into_iter().chain(note).for_each(|note| self.say(note));
        Ok(size)
    }

    fn options(&mut self, read: &ReadArgs) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.kilo, options.decimal_mark, options.total_row) = (self.bins.kilo, read.decimal, read.total_row);
        options.encoding = read.encoding.clone();
        self.stock_options = options.clone();
        options.format = read.input_format;
        options.column = read.column.clone();
        options.name_column = read.name_column.clone();
        options.count_column = read.count_column.clone();
        options.header = read.header;
        options.separator = read.separator;
        options.sheet = read.sheet.clone();
        options.has_capacity = self.bins.capacity.is_some();
        options
    }

    fn report(&mut self, notes: &[Note]) {
        for note in notes {
            match note {
                // It matters only to a plain number in a flag, and is said then.
                Note::SizesInBytes => {}
                Note::UnitInHeading { .. } if self.capacity_unit().is_some() => {}
                _ if self.shows_reading && note.is_in_reading() => {}
                _ => self.say(note.clone()),
            }
        }
        tracing::info!(file = self.name, "read the instance");
    }

    fn say(&mut self, note: Note) {
        self.say_of(&self.name.clone(), note);
    }

    fn say_of(&mut self, name: &str, note: Note) {
        if !self.said.contains(&note) {
            say("note", format_args!("{name}: {note}"));
            self.said.push(note);
        }
    }
}

pub(crate) fn read_packing(path: &Path) -> Result<PackingFile> {
    splitpack_io::read_packing(&read_bytes(path)?).with_context(|| display_name(path))
}

pub(crate) fn read_each_packing(path: &Path) -> Result<Vec<Result<PackingFile, String>>> {
    splitpack_io::read_each_packing(&read_bytes(path)?).with_context(|| display_name(path))
}
