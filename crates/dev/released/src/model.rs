//! The released interface of `splitpack-core`.

use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use splitpack_core::{
    BinBudget, BinSpec, BinType, CapacityBound, Cost, CutsBound, Fault, Faults, Granularity, Instance, InstanceError,
    Integer, ItemRules, LowerBound, Names, Packing, PackingBuilder, Part, Placement, Price, PriceList, Proof, Rational,
    Recheck, RuledInstance, Rules, Run, Size, SizeClass, SizeError, Solution, StopRule,
};
use splitpack_core::{Integer as _, Rational as _};

fn fields_of_bin_budget(it: BinBudget) {
    let BinBudget { bins, granularity, .. } = it;
    let _: std::num::NonZeroU64 = bins;
    let _: Granularity = granularity;
}
fn bin_budget_new(bins: std::num::NonZeroU64, granularity: Granularity) -> BinBudget {
    BinBudget::new(bins, granularity)
}
fn bin_budget_step(it: &BinBudget, rules: &Rules) -> Option<Size> {
    BinBudget::step(it, rules)
}
implements!(BinBudget: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
const _: usize = BinSpec::UNLIMITED;
fn bin_spec_new(capacity: impl Into<Size>, k: usize) -> Result<BinSpec, InstanceError> {
    BinSpec::new(capacity, k)
}
fn bin_spec_capacity(it: &BinSpec) -> &Size {
    BinSpec::capacity(it)
}
fn bin_spec_k(it: &BinSpec) -> usize {
    BinSpec::k(it)
}
fn bin_spec_class_of(it: &BinSpec, size: &Size) -> SizeClass {
    BinSpec::class_of(it, size)
}
fn bin_spec_basic_weight(it: &BinSpec, size: &Size) -> Rational {
    BinSpec::basic_weight(it, size)
}
implements!(BinSpec: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_bin_type(it: BinType) {
    let BinType { name, spec, count, cost, .. } = it;
    let _: String = name;
    let _: BinSpec = spec;
    let _: Option<u64> = count;
    let _: Size = cost;
}
fn bin_type_new(name: impl Into<String>, spec: BinSpec) -> BinType {
    BinType::new(name, spec)
}
implements!(BinType: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_capacity_bound(it: CapacityBound) {
    let CapacityBound { budget, capacity, proof, certified, .. } = it;
    let _: BinBudget = budget;
    let _: Size = capacity;
    let _: Proof = proof;
    let _: Option<Box<CapacityBound>> = certified;
}
fn capacity_bound_new(budget: BinBudget, capacity: Size, proof: Proof) -> CapacityBound {
    CapacityBound::new(budget, capacity, proof)
}
fn capacity_bound_raise(it: &mut CapacityBound, capacity: Size, proof: Proof) {
    CapacityBound::raise(it, capacity, proof)
}
implements!(CapacityBound: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_cost(it: Cost) {
    let Cost { total, lower_bound, proof, .. } = it;
    let _: Size = total;
    let _: Size = lower_bound;
    let _: Proof = proof;
}
fn cost_new(total: Size, lower_bound: Size, proof: Proof) -> Cost {
    Cost::new(total, lower_bound, proof)
}
implements!(Cost: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_cuts_bound(it: CutsBound) {
    let CutsBound { cuts, proof, .. } = it;
    let _: Integer = cuts;
    let _: Proof = proof;
}
fn cuts_bound_new(cuts: impl Into<Integer>, proof: Proof) -> CutsBound {
    CutsBound::new(cuts, proof)
}
fn cuts_bound_simple(instance: &Instance, bins: &Integer) -> CutsBound {
    CutsBound::simple(instance, bins)
}
implements!(CutsBound: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_fault(it: Fault) {
    use Fault as Enum;
    match it {
        Enum::ItemIncomplete { item, packed, size } => {
            let _: usize = item;
            let _: Size = packed;
            let _: Size = size;
        }
        Enum::ItemOverpacked { item, packed, size } => {
            let _: usize = item;
            let _: Size = packed;
            let _: Size = size;
        }
        Enum::BinOverfull { bin, load, capacity } => {
            let _: Integer = bin;
            let _: Size = load;
            let _: Size = capacity;
        }
        Enum::TooManyParts { bin, parts, k } => {
            let _: Integer = bin;
            let _: usize = parts;
            let _: usize = k;
        }
        Enum::UnknownItem { bin, item, num_items } => {
            let _: Integer = bin;
            let _: usize = item;
            let _: usize = num_items;
        }
        Enum::EmptyEntry { bin } => {
            let _: Integer = bin;
        }
        Enum::OffGrain { item, size, grain } => {
            let _: usize = item;
            let _: Size = size;
            let _: Size = grain;
        }
        Enum::TooManyPieces { item, pieces, most } => {
            let _: usize = item;
            let _: Integer = pieces;
            let _: u64 = most;
        }
        Enum::PieceTooSmall { item, size, least } => {
            let _: usize = item;
            let _: Size = size;
            let _: Size = least;
        }
        Enum::UnknownType { bin } => {
            let _: Integer = bin;
        }
        Enum::OutOfStock { name, used, count } => {
            let _: String = name;
            let _: Integer = used;
            let _: u64 = count;
        }
        Enum::WrongCost { claimed, actual } => {
            let _: Size = claimed;
            let _: Size = actual;
        }
        Enum::CostBoundTooHigh { claimed } => {
            let _: Size = claimed;
        }
        Enum::EmptyItemSlots { item } => {
            let _: usize = item;
        }
        Enum::CutsBoundTooHigh { claimed, proven } => {
            let _: Integer = claimed;
            let _: Integer = proven;
        }
        Enum::TooManyBins { used, allowed } => {
            let _: Integer = used;
            let _: u64 = allowed;
        }
        Enum::NotWhole => {}
        Enum::BoundTooHigh { claimed, proven } => {
            let _: Integer = claimed;
            let _: Integer = proven;
        }
        Enum::CapacityBoundTooHigh { claimed } => {
            let _: Size = claimed;
        }
        Enum::PricesUnordered => {}
        Enum::GroupOverpriced => {}
        Enum::PricesUnchecked => {}
        _ => {}
    }
}
implements!(Fault: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn faults_listed(it: &Faults) -> &[Fault] {
    Faults::listed(it)
}
fn faults_total(it: &Faults) -> usize {
    Faults::total(it)
}
implements!(Faults: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn variants_of_granularity(it: Granularity) {
    use Granularity as Enum;
    match it {
        Enum::Whole => {}
        Enum::Fractional => {}
    }
}
implements!(Granularity: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn instance_new(sizes: impl IntoIterator<Item = impl Into<Size>>, spec: BinSpec) -> Result<Instance, InstanceError> {
    Instance::new(sizes, spec)
}
fn instance_with_names(it: Instance, names: Names) -> Instance {
    Instance::with_names(it, names)
}
fn instance_with_spec(it: &Instance, spec: BinSpec) -> Instance {
    Instance::with_spec(it, spec)
}
fn instance_spec(it: &Instance) -> &BinSpec {
    Instance::spec(it)
}
fn instance_num_items(it: &Instance) -> usize {
    Instance::num_items(it)
}
fn instance_num_empty(it: &Instance) -> usize {
    Instance::num_empty(it)
}
fn instance_size(it: &Instance, item: usize) -> Option<Size> {
    Instance::size(it, item)
}
fn instance_sizes(it: &Instance) -> impl Iterator<Item = Size> {
    Instance::sizes(it)
}
fn instance_has_whole_sizes(it: &Instance) -> bool {
    Instance::has_whole_sizes(it)
}
fn instance_total_size(it: &Instance) -> Size {
    Instance::total_size(it)
}
fn instance_names(it: &Instance) -> &Names {
    Instance::names(it)
}
implements!(RuledInstance: From<Instance>);
implements!(Instance: Clone, Send, Sync, serde::Serialize, serde::de::DeserializeOwned, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_instance_error(it: InstanceError) {
    use InstanceError as Enum;
    match it {
        Enum::ZeroCapacity => {}
        Enum::ZeroParts => {}
        Enum::TooManyItems => {}
        Enum::CapacityTooLong => {}
        Enum::BadGrain => {}
        Enum::EmptyStock => {}
        Enum::RepeatedBinType { name } => {
            let _: String = name;
        }
        _ => {}
    }
}
implements!(InstanceError: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn fields_of_item_rules(it: ItemRules) {
    let ItemRules { grain, max_pieces, min_piece, .. } = it;
    let _: Option<Size> = grain;
    let _: Option<std::num::NonZeroU64> = max_pieces;
    let _: Option<Size> = min_piece;
}
implements!(ItemRules: Clone, Default, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn lower_bound_new(bins: impl Into<Integer>, proof: Proof) -> LowerBound {
    LowerBound::new(bins, proof)
}
fn lower_bound_volume(instance: &Instance) -> LowerBound {
    LowerBound::volume(instance)
}
fn lower_bound_parts(instance: &Instance) -> LowerBound {
    LowerBound::parts(instance)
}
fn lower_bound_simple(instance: &Instance) -> LowerBound {
    LowerBound::simple(instance)
}
fn lower_bound_bins(it: &LowerBound) -> &Integer {
    LowerBound::bins(it)
}
fn lower_bound_proof(it: &LowerBound) -> &Proof {
    LowerBound::proof(it)
}
fn lower_bound_certified(it: &LowerBound) -> Option<&LowerBound> {
    LowerBound::certified(it)
}
fn lower_bound_with_certified(it: LowerBound, certified: Option<LowerBound>) -> LowerBound {
    LowerBound::with_certified(it, certified)
}
fn lower_bound_raise(it: &mut LowerBound, other: LowerBound) {
    LowerBound::raise(it, other)
}
implements!(LowerBound: Clone, Eq, PartialEq, Send, Sync, serde::Serialize, serde::de::DeserializeOwned, Debug, RefUnwindSafe, UnwindSafe);
fn names_new() -> Names {
    Names::new()
}
fn names_push(it: &mut Names, name: &str, copies: usize) {
    Names::push(it, name, copies)
}
fn names_append(it: &mut Names, other: Names) {
    Names::append(it, other)
}
fn names_get<'it>(it: &'it Names, item: usize) -> Option<&'it str> {
    Names::get(it, item)
}
fn names_len(it: &Names) -> usize {
    Names::len(it)
}
fn names_is_empty(it: &Names) -> bool {
    Names::is_empty(it)
}
implements!(Names: Clone, Default, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn packing_num_bins(it: &Packing) -> &Integer {
    Packing::num_bins(it)
}
fn packing_with_types(it: Packing, types: Names) -> Packing {
    Packing::with_types(it, types)
}
fn packing_type_of<'it>(it: &'it Packing, run: usize) -> Option<&'it str> {
    Packing::type_of(it, run)
}
fn packing_num_runs(it: &Packing) -> usize {
    Packing::num_runs(it)
}
fn packing_run(it: &Packing, index: usize) -> Option<Run> {
    Packing::run(it, index)
}
fn packing_runs(it: &Packing) -> impl Iterator<Item = Run> {
    Packing::runs(it)
}
implements!(Packing: Clone, Eq, PartialEq, Send, Sync, serde::Serialize, serde::de::DeserializeOwned, Debug, RefUnwindSafe, UnwindSafe);
fn packing_builder_new() -> PackingBuilder {
    PackingBuilder::new()
}
fn packing_builder_add_bin(it: &mut PackingBuilder, parts: impl IntoIterator<Item = Part>) {
    PackingBuilder::add_bin(it, parts)
}
fn packing_builder_add_run(it: &mut PackingBuilder, count: impl Into<Integer>, parts: impl IntoIterator<Item = Part>) {
    PackingBuilder::add_run(it, count, parts)
}
fn packing_builder_finish(it: PackingBuilder) -> Packing {
    PackingBuilder::finish(it)
}
implements!(PackingBuilder: Default, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_part(it: Part) {
    let Part { item, size, .. } = it;
    let _: usize = item;
    let _: Size = size;
}
fn part_new(item: usize, size: impl Into<Size>) -> Part {
    Part::new(item, size)
}
implements!(Part: Clone, Eq, PartialEq, Send, Sync, serde::Serialize, serde::de::DeserializeOwned, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_placement(it: Placement) {
    let Placement { bin, count, size, .. } = it;
    let _: Integer = bin;
    let _: Integer = count;
    let _: Size = size;
}
fn placement_new(bin: Integer, count: Integer, size: Size) -> Placement {
    Placement::new(bin, count, size)
}
implements!(Placement: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_price(it: Price) {
    let Price { size, price, .. } = it;
    let _: Size = size;
    let _: Rational = price;
}
fn price_new(size: impl Into<Size>, price: impl Into<Rational>) -> Price {
    Price::new(size, price)
}
implements!(Price: Clone, Eq, PartialEq, Send, Sync, serde::Serialize, serde::de::DeserializeOwned, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_price_list(it: PriceList) {
    let PriceList { prices, interpolated, .. } = it;
    let _: Vec<Price> = prices;
    let _: bool = interpolated;
}
fn price_list_new(prices: Vec<Price>) -> PriceList {
    PriceList::new(prices)
}
implements!(PriceList: Clone, Eq, PartialEq, Send, Sync, serde::Serialize, serde::de::DeserializeOwned, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_proof(it: Proof) {
    use Proof as Enum;
    match it {
        Enum::Volume => {}
        Enum::Parts => {}
        Enum::Prices(field0) => {
            let _: PriceList = field0;
        }
        Enum::Search => {}
        _ => {}
    }
}
fn proof_kind(it: &Proof) -> &'static str {
    Proof::kind(it)
}
implements!(Proof: Clone, Eq, PartialEq, Send, Sync, serde::Serialize, serde::de::DeserializeOwned, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_recheck(it: Recheck) {
    use Recheck as Enum;
    match it {
        Enum::Confirmed => {}
        Enum::NotCheckable => {}
    }
}
implements!(Recheck: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn ruled_instance_check_packing(it: &RuledInstance, packing: &Packing) -> Result<(), Faults> {
    RuledInstance::check_packing(it, packing)
}
fn ruled_instance_check_bound(it: &RuledInstance, bound: &LowerBound) -> Result<Recheck, Fault> {
    RuledInstance::check_bound(it, bound)
}
fn ruled_instance_check_cuts_bound(it: &RuledInstance, bins: &Integer, bound: &CutsBound) -> Result<Recheck, Fault> {
    RuledInstance::check_cuts_bound(it, bins, bound)
}
fn ruled_instance_check_budget(it: &RuledInstance, packing: &Packing, budget: BinBudget) -> Result<(), Fault> {
    RuledInstance::check_budget(it, packing, budget)
}
fn ruled_instance_check_capacity_bound(it: &RuledInstance, bound: &CapacityBound) -> Result<Recheck, Fault> {
    RuledInstance::check_capacity_bound(it, bound)
}
fn ruled_instance_cost_of(it: &RuledInstance, packing: &Packing) -> Size {
    RuledInstance::cost_of(it, packing)
}
fn ruled_instance_check_cost(it: &RuledInstance, packing: &Packing, cost: &Cost) -> Result<Recheck, Fault> {
    RuledInstance::check_cost(it, packing, cost)
}
fn ruled_instance_new(instance: Instance, rules: Rules) -> Result<RuledInstance, InstanceError> {
    RuledInstance::new(instance, rules)
}
fn ruled_instance_with_item_rules(
    it: RuledInstance,
    item_rules: Vec<ItemRules>,
) -> Result<RuledInstance, InstanceError> {
    RuledInstance::with_item_rules(it, item_rules)
}
fn ruled_instance_with_stock(it: RuledInstance, stock: Vec<BinType>) -> Result<RuledInstance, InstanceError> {
    RuledInstance::with_stock(it, stock)
}
fn ruled_instance_with_spec(it: &RuledInstance, spec: BinSpec) -> RuledInstance {
    RuledInstance::with_spec(it, spec)
}
fn ruled_instance_stock(it: &RuledInstance) -> Option<&[BinType]> {
    RuledInstance::stock(it)
}
fn ruled_instance_grain_of<'it>(it: &'it RuledInstance, item: usize) -> Option<&'it Size> {
    RuledInstance::grain_of(it, item)
}
fn ruled_instance_max_pieces_of(it: &RuledInstance, item: usize) -> Option<std::num::NonZeroU64> {
    RuledInstance::max_pieces_of(it, item)
}
fn ruled_instance_min_piece_of<'it>(it: &'it RuledInstance, item: usize) -> Option<&'it Size> {
    RuledInstance::min_piece_of(it, item)
}
fn ruled_instance_is_beyond_groups(it: &RuledInstance) -> bool {
    RuledInstance::is_beyond_groups(it)
}
fn ruled_instance_has_rules(it: &RuledInstance) -> bool {
    RuledInstance::has_rules(it)
}
fn ruled_instance_common_rules(it: &RuledInstance) -> Rules {
    RuledInstance::common_rules(it)
}
fn ruled_instance_instance(it: &RuledInstance) -> &Instance {
    RuledInstance::instance(it)
}
fn ruled_instance_rules(it: &RuledInstance) -> &Rules {
    RuledInstance::rules(it)
}
fn ruled_instance_padded(it: &RuledInstance) -> &Instance {
    RuledInstance::padded(it)
}
fn ruled_instance_padding(it: &RuledInstance) -> Size {
    RuledInstance::padding(it)
}
fn ruled_instance_in_whole_grains(it: &RuledInstance) -> std::borrow::Cow<'_, Instance> {
    RuledInstance::in_whole_grains(it)
}
fn ruled_instance_reduced(it: &RuledInstance) -> std::borrow::Cow<'_, Instance> {
    RuledInstance::reduced(it)
}
fn ruled_instance_num_kept_empty(it: &RuledInstance) -> usize {
    RuledInstance::num_kept_empty(it)
}
implements!(RuledInstance: Clone, From<Instance>, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_rules(it: Rules) {
    let Rules { grain, keep_empty, max_pieces, min_piece, .. } = it;
    let _: Option<Size> = grain;
    let _: bool = keep_empty;
    let _: Option<std::num::NonZeroU64> = max_pieces;
    let _: Option<Size> = min_piece;
}
fn rules_padded(it: &Rules, size: &Size) -> Size {
    Rules::padded(it, size)
}
fn rules_usable(it: &Rules, spec: &BinSpec) -> Option<BinSpec> {
    Rules::usable(it, spec)
}
implements!(Rules: Clone, Default, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_run(it: Run) {
    let Run { count, parts, .. } = it;
    let _: Integer = count;
    let _: Vec<Part> = parts;
}
implements!(Run: Clone, Eq, PartialEq, Send, Sync, serde::Serialize, serde::de::DeserializeOwned, Debug, RefUnwindSafe, UnwindSafe);
fn size_ratio(numerator: u64, denominator: u64) -> Result<Size, SizeError> {
    Size::ratio(numerator, denominator)
}
fn size_as_rational(it: &Size) -> &Rational {
    Size::as_rational(it)
}
fn size_is_zero(it: &Size) -> bool {
    Size::is_zero(it)
}
fn size_is_whole(it: &Size) -> bool {
    Size::is_whole(it)
}
fn size_to_decimal_or_fraction(it: &Size) -> String {
    Size::to_decimal_or_fraction(it)
}
implements!(Rational: From<Size>);
implements!(Size: Clone, Default, Eq, From<u64>, Ord, PartialEq, PartialOrd, Send, Sync, TryFrom<Rational>, serde::Serialize, serde::de::DeserializeOwned, Debug, Display, Hash, RefUnwindSafe, UnwindSafe, std::str::FromStr);
fn variants_of_size_class(it: SizeClass) {
    use SizeClass as Enum;
    match it {
        Enum::Small => {}
        Enum::Medium => {}
        Enum::Large => {}
    }
}
implements!(SizeClass: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_size_error(it: SizeError) {
    use SizeError as Enum;
    match it {
        Enum::Empty => {}
        Enum::NotANumber => {}
        Enum::Negative => {}
        Enum::ZeroDenominator => {}
        Enum::UnknownUnit => {}
        Enum::TooManyDigits => {}
        Enum::ExponentTooLarge => {}
        _ => {}
    }
}
implements!(SizeError: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn fields_of_solution(it: Solution) {
    let Solution { packing, lower_bound, cuts_bound, cost, .. } = it;
    let _: Packing = packing;
    let _: LowerBound = lower_bound;
    let _: Option<CutsBound> = cuts_bound;
    let _: Option<Cost> = cost;
}
fn solution_new(packing: Packing, lower_bound: LowerBound) -> Solution {
    Solution::new(packing, lower_bound)
}
fn solution_is_optimal(it: &Solution) -> bool {
    Solution::is_optimal(it)
}
implements!(Solution: Clone, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn stop_rule_never() -> StopRule {
    StopRule::never()
}
fn stop_rule_after(limit: std::time::Duration) -> StopRule {
    StopRule::after(limit)
}
fn stop_rule_or_when(it: StopRule, condition: impl Fn() -> bool + Send + Sync + 'static) -> StopRule {
    StopRule::or_when(it, condition)
}
fn stop_rule_earlier_by(it: &StopRule, reserve: std::time::Duration) -> StopRule {
    StopRule::earlier_by(it, reserve)
}
fn stop_rule_time_left(it: &StopRule) -> Option<std::time::Duration> {
    StopRule::time_left(it)
}
fn stop_rule_is_due(it: &StopRule) -> bool {
    StopRule::is_due(it)
}
implements!(StopRule: Clone, Default, Send, Sync, Debug);
fn check_bound(instance: &Instance, bound: &LowerBound) -> Result<Recheck, Fault> {
    splitpack_core::check_bound(instance, bound)
}
fn check_budget(instance: &Instance, packing: &Packing, budget: BinBudget) -> Result<(), Fault> {
    splitpack_core::check_budget(instance, packing, budget)
}
fn check_capacity_bound(instance: &Instance, bound: &CapacityBound) -> Result<Recheck, Fault> {
    splitpack_core::check_capacity_bound(instance, bound)
}
fn check_cuts_bound(instance: &Instance, bins: &Integer, bound: &CutsBound) -> Result<Recheck, Fault> {
    splitpack_core::check_cuts_bound(instance, bins, bound)
}
fn check_packing(instance: &Instance, packing: &Packing) -> Result<(), Faults> {
    splitpack_core::check_packing(instance, packing)
}
fn count_cuts(instance: &Instance, packing: &Packing) -> Integer {
    splitpack_core::count_cuts(instance, packing)
}
const _: u64 = splitpack_core::limits::MAX_ADDED_DIGITS;
const _: usize = splitpack_core::limits::MAX_BIN_TYPES;
const _: usize = splitpack_core::limits::MAX_DIGITS;
const _: u32 = splitpack_core::limits::MAX_EXPONENT;
const _: usize = splitpack_core::limits::MAX_ITEMS;
const _: usize = splitpack_core::limits::MAX_RULED_PIECES;
const _: u64 = splitpack_core::limits::SHORT_NUMBER_DIGITS;
