//! Items, bins and rules.

use std::path::Path;
use std::sync::{Arc, mpsc};

use splitpack_core::check::Obstacle;
use splitpack_core::{Instance, RuledInstance, Size};
use splitpack_io::Unit;
use splitpack_io::internal::{Source, Wording, show};

use crate::internal::Reader;
use crate::{Error, OldMap, ProblemBuilder, Remark, Settings};

/// Items, the bins that they may go into, and the rules that they must keep. A copy of it costs little.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) instance: Arc<RuledInstance>,
    /// The unit in which to show sizes.
    pub(crate) unit: Option<Unit>,
    /// The same for each resource.
    pub(crate) resource_units: Vec<Option<Unit>>,
    /// How its file was read, in one line.
    pub(crate) reading: Option<String>,
    /// The same for its stock.
    pub(crate) stock_reading: Option<String>,
    /// Whether the stock has one bin of some type only because its file gives no count.
    pub(crate) has_default_count: bool,
    /// Whether the packing is to have offsets even if no rule needs them.
    pub(crate) wants_offsets: bool,
    pub(crate) remarks: Vec<Remark>,
}

impl Problem {
    /// Starts to describe a problem in code.
    pub fn builder() -> ProblemBuilder {
        ProblemBuilder::default()
    }

    /// Reads a list, a table, a workbook, JSON or a BPPLIB file, with the bins, the rules and the stock that it gives.
    ///
    /// # Errors
    /// If the file cannot be opened, is wrong, or could mean two things. The error names the line, and the setting that
    /// settles it.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_file_with(path, &Settings::default())
    }

    /// [`from_file`](Self::from_file), with settings that win over what the file says.
    ///
    /// # Errors
    /// As for `from_file`, and if the settings do not suit the file.
    pub fn from_file_with(path: impl AsRef<Path>, settings: &Settings) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_bytes(&path.display().to_string(), &bytes_of(path)?, settings)
    }

    /// [`from_file_with`](Self::from_file_with), for a file that is in memory. Messages call it `name`.
    ///
    /// # Errors
    /// As for `from_file_with`.
    pub fn from_bytes(name: &str, bytes: &[u8], settings: &Settings) -> Result<Self, Error> {
        let (sender, remarks) = mpsc::channel();
        let voice = |remark| _ = sender.send(remark);
        let mut reader = Reader::new(name.to_owned(), settings, &voice);
        if let Some(path) = &settings.stock {
            reader.read_stock(path.display().to_string(), Source::File(&bytes_of(path)?))?;
        }
        let file = reader.read_instance(Source::File(bytes))?;
        let problem = reader.problem(file, None)?;
        Ok(Self { remarks: remarks.try_iter().collect(), ..problem })
    }

    /// The same problem with a packing to start from, for [`Question::LeastMoved`](crate::Question::LeastMoved). Items
    /// are matched by name, or by position if neither side has names. The bins and the rules are the problem's own.
    ///
    /// # Errors
    /// If the old map is for other items, or only one of the two has a stock.
    pub fn starting_from(self, old: &OldMap) -> Result<Self, Error> {
        let origin = old.matched_to(self.instance.instance())?;
        let instance =
            Arc::unwrap_or_clone(self.instance).with_origin(origin).map_err(|cause| old.unsuitable(cause))?;
        Ok(Self { instance: Arc::new(instance), ..self })
    }

    /// Has the packing say where each part lies. An alignment implies that.
    #[must_use]
    pub fn with_offsets(self) -> Self {
        Self { wants_offsets: true, ..self }
    }

    /// The number of items.
    pub fn num_items(&self) -> usize {
        self.instance.instance().num_items()
    }

    /// The size of an item, if there is such an item.
    pub fn size(&self, item: usize) -> Option<Size> {
        self.instance.instance().size(item)
    }

    /// The name of an item, if it has one.
    pub fn name(&self, item: usize) -> Option<&str> {
        self.instance.instance().names().get(item)
    }

    /// Whether the bins come from a stock.
    pub fn has_stock(&self) -> bool {
        self.instance.stock().is_some()
    }

    /// What was guessed or left out when its file was read. A program should show these to its user.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// The problem as the other splitpack crates take it.
    pub fn instance(&self) -> &RuledInstance {
        &self.instance
    }

    /// The reason in the user's unit, once it is known that there is no packing.
    pub(crate) fn why_no_packing(&self, words: &dyn Wording) -> String {
        let usable = self.instance.within_margins();
        let usable = usable.as_deref().unwrap_or(&self.instance);
        let obstacle = Obstacle::find(usable).unwrap_or(Obstacle::NoArrangement);
        let mut reason = obstacle.describe(usable, |size| show(size, self.unit.as_ref()));
        if self.instance.rules().has_margins() {
            reason += &words.advice("; only the room within {trim} and {max_fill} counts");
        }
        let rests_on_default = self.has_default_count && !Obstacle::holds_for_any_counts(usable);
        let hint = &words.advice(
            "; a type without a `count` has only 1 bin, so give the stock that column, or pass {stock_count=unlimited}",
        );
        format!("no packing exists: {reason}{}", if rests_on_default { hint } else { "" })
    }
}

impl From<RuledInstance> for Problem {
    fn from(instance: RuledInstance) -> Self {
        Self {
            instance: Arc::new(instance),
            unit: None,
            resource_units: Vec::new(),
            reading: None,
            stock_reading: None,
            has_default_count: false,
            wants_offsets: false,
            remarks: Vec::new(),
        }
    }
}

impl From<Instance> for Problem {
    fn from(instance: Instance) -> Self {
        RuledInstance::from(instance).into()
    }
}

pub(crate) fn bytes_of(path: &Path) -> Result<Vec<u8>, Error> {
    std::fs::read(path).map_err(|cause| Error::Open { path: path.to_owned(), cause })
}
