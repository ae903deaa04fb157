//! From the bytes of a file and the flags to an instance.

use splitpack_core::{BinSpec, BinType, RuledInstance, Rules, Size};
use splitpack_io::{
    InstanceFile, Note, NumberLayout, PackingFile, Quantity, ReadOptions, RowsFile, StockFile, Unit, read_quantity,
};

use crate::Error;
use crate::flags::{BinArgs, PieceArgs, ReadArgs};

const DEFAULT_K: usize = 2;

/// How much a message matters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remark {
    /// A choice was made for the user.
    Note,
    /// The user has likely made a mistake.
    Warning,
}

/// Passes a message on to the user.
pub type Voice<'a> = &'a (dyn Fn(Remark, String) + Sync);

/// Where the items are.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// In a file of any format.
    File(&'a [u8]),
    /// In JSON records that were made from a table, and so may include its totals.
    Table(&'a [u8]),
    /// In an array of machine numbers.
    Numbers(&'a [u8], NumberLayout),
}

/// An instance file, the flags that go with it, and what has been said of them.
pub struct Input<'a> {
    /// What messages call the file.
    pub name: String,
    /// The text summary says how the file was read, so notes need not.
    pub shows_reading: bool,
    /// The sizes are still to come, so their unit is not known.
    pub(crate) awaits_sizes: bool,
    bins: &'a BinArgs,
    pieces: &'a PieceArgs,
    /// That of `--stock`, with its name.
    stock: Option<(String, StockFile)>,
    voice: Voice<'a>,
    said: Vec<Note>,
}

impl<'a> Input<'a> {
    /// Nothing is read yet.
    pub fn new(name: String, bins: &'a BinArgs, pieces: &'a PieceArgs, voice: Voice<'a>) -> Self {
        Self { name, shows_reading: false, awaits_sizes: false, bins, pieces, stock: None, voice, said: Vec::new() }
    }

    /// Takes the file that `--stock` names.
    pub fn read_stock(&mut self, name: String, bytes: &[u8], read: &ReadArgs) -> Result<(), Error> {
        let stock = splitpack_io::read_stock(bytes, &self.shared_options(read)).map_err(Error::reading(&name))?;
        self.stock = Some((name, stock));
        Ok(())
    }

    /// Reads one instance, and says its notes.
    pub fn read_instance(&mut self, source: Source<'_>, read: &ReadArgs) -> Result<InstanceFile, Error> {
        let file = match source {
            Source::File(bytes) => splitpack_io::read_instance(bytes, &self.options(read)),
            Source::Table(bytes) => {
                let mut options = self.options(read);
                options.is_from_table = true;
                splitpack_io::read_instance(bytes, &options)
            }
            Source::Numbers(bytes, layout) => splitpack_io::read_numbers(bytes, layout),
        };
        let file = file.map_err(Error::reading(&self.name))?;
        self.report(&file.notes);
        Ok(file)
    }

    /// The same for a file with an instance in each row.
    pub fn read_each_row(&mut self, bytes: &[u8], read: &ReadArgs) -> Result<RowsFile, Error> {
        let file = splitpack_io::read_each_row(bytes, &self.options(read)).map_err(Error::reading(&self.name))?;
        self.report(&file.notes);
        Ok(file)
    }

    /// The flags, else what the file says, else `fallback`, else the defaults.
    pub(crate) fn spec(&mut self, file: &InstanceFile, fallback: Option<&BinSpec>) -> Result<BinSpec, Error> {
        let capacity = self.bins.capacity.as_ref().map(|text| self.size("--capacity", text, file)).transpose()?;
        let capacity = capacity.or(file.capacity.clone()).or(fallback.map(|spec| spec.capacity().clone()));
        let k = self.bins.k.or(file.k).or(fallback.map(BinSpec::k));
        Ok(BinSpec::new(capacity.unwrap_or(Size::from(1)), k.unwrap_or(DEFAULT_K))?)
    }

    /// The flags, else `fallback`.
    pub(crate) fn rules(&mut self, file: &InstanceFile, mut fallback: Rules) -> Result<Rules, Error> {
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
    pub fn instance(&mut self, mut file: InstanceFile, packing: Option<&PackingFile>) -> Result<RuledInstance, Error> {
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
        build().map_err(|cause| Error::Instance { name: self.name.clone(), cause })
    }

    /// That of the flag, else of the file.
    fn stock(&mut self, file: &InstanceFile) -> Result<Option<Vec<BinType>>, Error> {
        let given = self.stock.as_ref().map(|(name, stock)| (name, stock));
        let Some((name, stock)) = given.or(file.stock.as_ref().map(|stock| (&self.name, stock))) else {
            return Ok(None);
        };
        if self.bins.capacity.is_some() {
            return Err(Error::Flags(format!("{} has a stock, which excludes --capacity", self.name)));
        }
        let name = name.clone();
        let k = self.bins.k.or(file.k).unwrap_or(DEFAULT_K);
        let (types, note) = file.bin_types(stock, k).map_err(Error::reading(&name))?;
        stock.notes.clone().into_iter().chain(note).for_each(|note| self.say_of(&name, note));
        Ok(Some(types))
    }

    /// The unit in which to show the packing of `file`.
    pub fn unit_for_results(&self, file: &InstanceFile) -> Option<Unit> {
        file.unit_for_results(self.capacity_unit().as_ref())
    }

    /// The value of a flag as it is written, if it is given and can be read.
    pub(crate) fn quantity(&self, flag: &Option<String>) -> Option<Quantity> {
        read_quantity(flag.as_ref()?, self.bins.kilo).ok()
    }

    fn capacity_unit(&self) -> Option<Unit> {
        self.quantity(&self.bins.capacity)?.unit
    }

    /// The value of a flag, in the terms of the file's sizes.
    fn size(&mut self, flag: &'static str, text: &str, file: &InstanceFile) -> Result<Size, Error> {
        let quantity = read_quantity(text, self.bins.kilo).map_err(Error::reading(flag))?;
        let (size, note) = file.convert(&quantity).map_err(Error::reading(flag))?;
        // Sizes without a unit go with any, so the flags must be compared with each other too.
        let flags = [&self.bins.capacity, &self.bins.grain, &self.pieces.min_piece];
        for other in flags.into_iter().filter_map(|flag| self.quantity(flag)) {
            splitpack_io::check_comparable(&quantity, &other).map_err(Error::reading(flag))?;
        }
        let note = note.filter(|_| !self.awaits_sizes);
        Note::on_kilo(quantity.unit.as_ref(), self.bins.kilo).into_iter().chain(note).for_each(|note| self.say(note));
        Ok(size)
    }

    /// The flags for reading that apply to the stock too.
    fn shared_options(&self, read: &ReadArgs) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.kilo, options.decimal_mark, options.total_row) = (self.bins.kilo, read.decimal, read.total_row);
        options.encoding = read.encoding.clone();
        options
    }

    fn options(&self, read: &ReadArgs) -> ReadOptions {
        let mut options = self.shared_options(read);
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
            (self.voice)(Remark::Note, format!("{name}: {note}"));
            self.said.push(note);
        }
    }
}
