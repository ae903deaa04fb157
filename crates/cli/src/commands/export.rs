//! `splitpack export`: a stored packing, in another format.

use anyhow::{Result, ensure};
use splitpack_io::internal::read_stored;

use crate::args::ExportArgs;
use crate::input::read_packing;
use crate::results::Results;
use crate::status::Status;

pub(crate) fn run(args: &ExportArgs) -> Result<Status> {
    let results = Results::prepare(&args.writing, &[&args.packing], None, None, false)?;
    let stored = read_packing(&args.packing, read_stored)?;
    let is_a_repacking = stored.printout().moves().is_some();
    ensure!(args.writing.moves.is_none() || is_a_repacking, "--moves needs a repacking, and this is none");
    crate::signals::catch(results.destinations());
    results.write(|_| Some(stored.printout()))?;
    Ok(Status::Done)
}
