//! The interface of release b3e004b. `cargo xtask released` wrote this file.

mod of_splitpack_core {
    use splitpack_core::limits::MAX_ITEMS as _;
    const _: () = {
        const _: usize = splitpack_core::limits::MAX_ITEMS;
    };
    use splitpack_core::limits::MAX_DIGITS as _;
    const _: () = {
        const _: usize = splitpack_core::limits::MAX_DIGITS;
    };
    use splitpack_core::limits::MAX_EXPONENT as _;
    const _: () = {
        const _: u32 = splitpack_core::limits::MAX_EXPONENT;
    };
    use splitpack_core::limits::SHORT_NUMBER_DIGITS as _;
    const _: () = {
        const _: u64 = splitpack_core::limits::SHORT_NUMBER_DIGITS;
    };
    use splitpack_core::limits::MAX_ADDED_DIGITS as _;
    const _: () = {
        const _: u64 = splitpack_core::limits::MAX_ADDED_DIGITS;
    };
    use splitpack_core::limits::MAX_RULED_PIECES as _;
    const _: () = {
        const _: usize = splitpack_core::limits::MAX_RULED_PIECES;
    };
    use splitpack_core::limits::MAX_BIN_TYPES as _;
    const _: () = {
        const _: usize = splitpack_core::limits::MAX_BIN_TYPES;
    };
    use splitpack_core::LowerBound as _;
    const _: () = {
        fn check(it: splitpack_core::LowerBound) -> splitpack_core::Bound<splitpack_core::Integer> {
            it
        }
    };
    use splitpack_core::Bound as _;
    const _: () = {
        fn check<V>(it: splitpack_core::Bound<V>) {
            match it {
                splitpack_core::Bound { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(input0: &'_ (splitpack_core::Instance)) -> splitpack_core::Bound<splitpack_core::Integer> {
            <splitpack_core::Bound<splitpack_core::Integer>>::volume(input0)
        }
    };
    const _: () = {
        fn check(input0: &'_ (splitpack_core::Instance)) -> splitpack_core::Bound<splitpack_core::Integer> {
            <splitpack_core::Bound<splitpack_core::Integer>>::parts(input0)
        }
    };
    const _: () = {
        fn check(input0: &'_ (splitpack_core::Instance)) -> splitpack_core::Bound<splitpack_core::Integer> {
            <splitpack_core::Bound<splitpack_core::Integer>>::simple(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Bound<splitpack_core::Integer>),
        ) -> &'this (splitpack_core::Integer) {
            <splitpack_core::Bound<splitpack_core::Integer>>::bins(input0)
        }
    };
    const _: () = {
        fn check<V>(input0: impl std::convert::Into<V>, input1: splitpack_core::Proof) -> splitpack_core::Bound<V> {
            <splitpack_core::Bound<V>>::new(input0, input1)
        }
    };
    const _: () = {
        fn check<V>(input0: impl std::convert::Into<V>, input1: splitpack_core::Method) -> splitpack_core::Bound<V> {
            <splitpack_core::Bound<V>>::uncertified(input0, input1)
        }
    };
    const _: () = {
        fn check<'this, V>(input0: &'this (splitpack_core::Bound<V>)) -> &'this (V) {
            <splitpack_core::Bound<V>>::value(input0)
        }
    };
    const _: () = {
        fn check<'this, V>(input0: &'this (splitpack_core::Bound<V>)) -> &'this (splitpack_core::Proof) {
            <splitpack_core::Bound<V>>::proof(input0)
        }
    };
    const _: () = {
        fn check<'this, V>(input0: &'this (splitpack_core::Bound<V>)) -> std::option::Option<splitpack_core::Method> {
            <splitpack_core::Bound<V>>::method(input0)
        }
    };
    const _: () = {
        fn check<'this, V>(
            input0: &'this (splitpack_core::Bound<V>),
        ) -> std::option::Option<&'this (splitpack_core::Bound<V>)> {
            <splitpack_core::Bound<V>>::certified(input0)
        }
    };
    const _: () = {
        fn check<'this, V>(
            input0: &'this (splitpack_core::Bound<V>),
        ) -> std::option::Option<&'this (splitpack_core::Bound<V>)> {
            <splitpack_core::Bound<V>>::checkable(input0)
        }
    };
    const _: () = {
        fn check<V>(
            input0: splitpack_core::Bound<V>,
            input1: std::option::Option<splitpack_core::Bound<V>>,
        ) -> splitpack_core::Bound<V> {
            <splitpack_core::Bound<V>>::with_certified(input0, input1)
        }
    };
    const _: () = {
        fn check<V, W>(
            input0: splitpack_core::Bound<V>,
            input1: impl std::ops::Fn(V) -> W + std::marker::Copy,
        ) -> splitpack_core::Bound<W> {
            <splitpack_core::Bound<V>>::map(input0, input1)
        }
    };
    const _: () = {
        fn check<'this, V, W>(input0: &'this (splitpack_core::Bound<V>), input1: W) -> splitpack_core::Bound<W> {
            <splitpack_core::Bound<V>>::implying(input0, input1)
        }
    };
    const _: () = {
        fn check<'this, V: std::clone::Clone + std::cmp::Ord>(
            input0: &'this mut (splitpack_core::Bound<V>),
            input1: splitpack_core::Bound<V>,
        ) -> () {
            <splitpack_core::Bound<V>>::raise(input0, input1)
        }
    };
    const _: () = {
        fn check<V>(it: splitpack_core::Bound<V>) -> impl std::marker::Send
        where
            V: std::marker::Send,
        {
            it
        }
    };
    const _: () = {
        fn check<V>(it: splitpack_core::Bound<V>) -> impl std::marker::Sync
        where
            V: std::marker::Sync,
        {
            it
        }
    };
    const _: () = {
        fn check<V>(it: splitpack_core::Bound<V>) -> impl std::marker::Unpin
        where
            V: std::marker::Unpin,
        {
            it
        }
    };
    const _: () = {
        fn check<V>(it: splitpack_core::Bound<V>) -> impl std::panic::UnwindSafe
        where
            V: std::panic::UnwindSafe,
        {
            it
        }
    };
    const _: () = {
        fn check<V>(it: splitpack_core::Bound<V>) -> impl std::panic::RefUnwindSafe
        where
            V: std::panic::RefUnwindSafe,
        {
            it
        }
    };
    const _: () = {
        fn check<V: std::clone::Clone>(it: splitpack_core::Bound<V>) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check<V: std::fmt::Debug>(it: splitpack_core::Bound<V>) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check<V: std::cmp::PartialEq>(it: splitpack_core::Bound<V>) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check<V: std::cmp::Eq>(it: splitpack_core::Bound<V>) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(
            it: splitpack_core::Bound<splitpack_core::Integer>,
        ) -> impl std::convert::From<splitpack_core::CutsBound> {
            it
        }
    };
    use splitpack_core::BinBudget as _;
    const _: () = {
        fn check(it: splitpack_core::BinBudget) {
            match it {
                splitpack_core::BinBudget { bins: field_bins, granularity: field_granularity, .. } => {
                    let _: std::num::NonZeroU64 = field_bins;
                    let _: splitpack_core::Granularity = field_granularity;
                }
            }
        }
    };
    const _: () = {
        fn check(input0: std::num::NonZeroU64, input1: splitpack_core::Granularity) -> splitpack_core::BinBudget {
            <splitpack_core::BinBudget>::new(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::BinBudget),
            input1: &'_ (splitpack_core::Rules),
        ) -> std::option::Option<splitpack_core::Size> {
            <splitpack_core::BinBudget>::step(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinBudget) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::CapacityBound as _;
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) {
            match it {
                splitpack_core::CapacityBound {
                    budget: field_budget,
                    capacity: field_capacity,
                    proof: field_proof,
                    certified: field_certified,
                    ..
                } => {
                    let _: splitpack_core::BinBudget = field_budget;
                    let _: splitpack_core::Size = field_capacity;
                    let _: splitpack_core::Proof = field_proof;
                    let _: std::option::Option<std::boxed::Box<splitpack_core::CapacityBound>> = field_certified;
                }
            }
        }
    };
    const _: () = {
        fn check(
            input0: splitpack_core::BinBudget,
            input1: splitpack_core::Size,
            input2: splitpack_core::Proof,
        ) -> splitpack_core::CapacityBound {
            <splitpack_core::CapacityBound>::new(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this mut (splitpack_core::CapacityBound),
            input1: splitpack_core::Size,
            input2: splitpack_core::Proof,
        ) -> () {
            <splitpack_core::CapacityBound>::raise(input0, input1, input2)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CapacityBound) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::Granularity as _;
    const _: () = {
        fn check(it: splitpack_core::Granularity) {
            match it {
                splitpack_core::Granularity::Whole => {}
                splitpack_core::Granularity::Fractional => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Granularity) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::MoveTree as _;
    const _: () = {
        fn check(it: splitpack_core::MoveTree) {
            match it {
                splitpack_core::MoveTree { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::MoveTree) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::MoveTree) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Sections as _;
    const _: () = {
        fn check(it: splitpack_core::Sections) {
            match it {
                splitpack_core::Sections { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Sections) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Sections) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Shares as _;
    const _: () = {
        fn check(it: splitpack_core::Shares) {
            match it {
                splitpack_core::Shares { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Shares) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Shares) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Tree as _;
    const _: () = {
        fn check(it: splitpack_core::Tree) {
            match it {
                splitpack_core::Tree { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Tree) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Tree) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Claim as _;
    const _: () = {
        fn check(it: splitpack_core::Claim) {
            match it {
                splitpack_core::Claim::Bound { 0: field_0, 1: field_1 } => {
                    let _: splitpack_core::Measure = field_0;
                    let _: splitpack_core::Size = field_1;
                }
                splitpack_core::Claim::WeakerBound { 0: field_0, 1: field_1 } => {
                    let _: splitpack_core::Measure = field_0;
                    let _: splitpack_core::Size = field_1;
                }
                splitpack_core::Claim::DoesNotFit { 0: field_0 } => {
                    let _: std::num::NonZeroU64 = field_0;
                }
                splitpack_core::Claim::NoPacking => {}
                splitpack_core::Claim::Names => {}
                splitpack_core::Claim::Moved { 0: field_0 } => {
                    let _: splitpack_core::Size = field_0;
                }
                splitpack_core::Claim::NeedsMore => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Claim) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_core::Fault as _;
    const _: () = {
        fn check(it: splitpack_core::Fault) {
            match it {
                splitpack_core::Fault::ItemIncomplete { item: field_item, packed: field_packed, size: field_size } => {
                    let _: usize = field_item;
                    let _: splitpack_core::Size = field_packed;
                    let _: splitpack_core::Size = field_size;
                }
                splitpack_core::Fault::ItemOverpacked { item: field_item, packed: field_packed, size: field_size } => {
                    let _: usize = field_item;
                    let _: splitpack_core::Size = field_packed;
                    let _: splitpack_core::Size = field_size;
                }
                splitpack_core::Fault::BinOverfull { bin: field_bin, load: field_load, capacity: field_capacity } => {
                    let _: splitpack_core::Integer = field_bin;
                    let _: splitpack_core::Size = field_load;
                    let _: splitpack_core::Size = field_capacity;
                }
                splitpack_core::Fault::TooManyParts { bin: field_bin, parts: field_parts, k: field_k } => {
                    let _: splitpack_core::Integer = field_bin;
                    let _: usize = field_parts;
                    let _: usize = field_k;
                }
                splitpack_core::Fault::UnknownItem { bin: field_bin, item: field_item, num_items: field_num_items } => {
                    let _: splitpack_core::Integer = field_bin;
                    let _: usize = field_item;
                    let _: usize = field_num_items;
                }
                splitpack_core::Fault::EmptyEntry { bin: field_bin } => {
                    let _: splitpack_core::Integer = field_bin;
                }
                splitpack_core::Fault::OffGrain { item: field_item, size: field_size, grain: field_grain } => {
                    let _: usize = field_item;
                    let _: splitpack_core::Size = field_size;
                    let _: splitpack_core::Size = field_grain;
                }
                splitpack_core::Fault::TooManyPieces { item: field_item, pieces: field_pieces, most: field_most } => {
                    let _: usize = field_item;
                    let _: splitpack_core::Integer = field_pieces;
                    let _: u64 = field_most;
                }
                splitpack_core::Fault::PieceTooSmall { item: field_item, size: field_size, least: field_least } => {
                    let _: usize = field_item;
                    let _: splitpack_core::Size = field_size;
                    let _: splitpack_core::Size = field_least;
                }
                splitpack_core::Fault::UnknownType { bin: field_bin } => {
                    let _: splitpack_core::Integer = field_bin;
                }
                splitpack_core::Fault::TypeNotAllowed { bin: field_bin, name: field_name, item: field_item } => {
                    let _: splitpack_core::Integer = field_bin;
                    let _: std::string::String = field_name;
                    let _: usize = field_item;
                }
                splitpack_core::Fault::OutOfStock { name: field_name, used: field_used, count: field_count } => {
                    let _: std::string::String = field_name;
                    let _: splitpack_core::Integer = field_used;
                    let _: u64 = field_count;
                }
                splitpack_core::Fault::WrongCost { claimed: field_claimed, actual: field_actual } => {
                    let _: splitpack_core::Size = field_claimed;
                    let _: splitpack_core::Size = field_actual;
                }
                splitpack_core::Fault::CostBoundTooHigh { claimed: field_claimed } => {
                    let _: splitpack_core::Size = field_claimed;
                }
                splitpack_core::Fault::WrongFill { claimed: field_claimed, actual: field_actual } => {
                    let _: splitpack_core::Size = field_claimed;
                    let _: splitpack_core::Size = field_actual;
                }
                splitpack_core::Fault::FillBoundTooHigh { claimed: field_claimed } => {
                    let _: splitpack_core::Size = field_claimed;
                }
                splitpack_core::Fault::FillNeedsCounts => {}
                splitpack_core::Fault::BadIndex { 0: field_0 } => {
                    let _: splitpack_core::NumberingError = field_0;
                }
                splitpack_core::Fault::BinOutOfRange { bin: field_bin, allowed: field_allowed } => {
                    let _: usize = field_bin;
                    let _: u64 = field_allowed;
                }
                splitpack_core::Fault::TypeChanged { bin: field_bin } => {
                    let _: usize = field_bin;
                }
                splitpack_core::Fault::WrongMoved { claimed: field_claimed, actual: field_actual } => {
                    let _: splitpack_core::Size = field_claimed;
                    let _: splitpack_core::Size = field_actual;
                }
                splitpack_core::Fault::WrongMove { position: field_position } => {
                    let _: usize = field_position;
                }
                splitpack_core::Fault::MoveLeftOut { item: field_item, bin: field_bin } => {
                    let _: usize = field_item;
                    let _: usize = field_bin;
                }
                splitpack_core::Fault::MoveInDisguise => {}
                splitpack_core::Fault::UnitTooCoarse => {}
                splitpack_core::Fault::EmptyItemSlots { item: field_item } => {
                    let _: usize = field_item;
                }
                splitpack_core::Fault::CutsBoundTooHigh { claimed: field_claimed, proven: field_proven } => {
                    let _: splitpack_core::Integer = field_claimed;
                    let _: splitpack_core::Integer = field_proven;
                }
                splitpack_core::Fault::TooManyBins { used: field_used, allowed: field_allowed } => {
                    let _: splitpack_core::Integer = field_used;
                    let _: u64 = field_allowed;
                }
                splitpack_core::Fault::NotWhole => {}
                splitpack_core::Fault::BoundTooHigh { claimed: field_claimed, proven: field_proven } => {
                    let _: splitpack_core::Integer = field_claimed;
                    let _: splitpack_core::Integer = field_proven;
                }
                splitpack_core::Fault::CapacityBoundTooHigh { claimed: field_claimed } => {
                    let _: splitpack_core::Size = field_claimed;
                }
                splitpack_core::Fault::PricesUnordered => {}
                splitpack_core::Fault::GroupOverpriced => {}
                splitpack_core::Fault::PricesUnchecked => {}
                splitpack_core::Fault::BoundAbovePacking { claim: field_claim, reached: field_reached } => {
                    let _: splitpack_core::Claim = field_claim;
                    let _: splitpack_core::Size = field_reached;
                }
                splitpack_core::Fault::ProofTooCostly => {}
                splitpack_core::Fault::ProofFallsShort { kind: field_kind } => {
                    let _: &'static (str) = field_kind;
                }
                splitpack_core::Fault::PricesMisshapen => {}
                splitpack_core::Fault::BinOverpriced => {}
                splitpack_core::Fault::ItemMayBeCut { item: field_item } => {
                    let _: usize = field_item;
                }
                splitpack_core::Fault::NodeNotRefuted { node: field_node } => {
                    let _: usize = field_node;
                }
                splitpack_core::Fault::MovesNotShown { node: field_node } => {
                    let _: usize = field_node;
                }
                splitpack_core::Fault::ChildLeftOut { node: field_node } => {
                    let _: usize = field_node;
                }
                splitpack_core::Fault::BadReference { node: field_node } => {
                    let _: usize = field_node;
                }
                splitpack_core::Fault::NoSuchSection { section: field_section } => {
                    let _: usize = field_section;
                }
                splitpack_core::Fault::WrongKindOfProof { kind: field_kind } => {
                    let _: &'static (str) = field_kind;
                }
                splitpack_core::Fault::NoWithoutReason { bound: field_bound, max_bins: field_max_bins } => {
                    let _: splitpack_core::Integer = field_bound;
                    let _: u64 = field_max_bins;
                }
                splitpack_core::Fault::BinsAreNotAlike => {}
                splitpack_core::Fault::CapacityOffItsStep { capacity: field_capacity, step: field_step } => {
                    let _: splitpack_core::Size = field_capacity;
                    let _: splitpack_core::Size = field_step;
                }
                splitpack_core::Fault::SizesNotWhole => {}
                splitpack_core::Fault::AtItsOwnCapacity { 0: field_0 } => {
                    let _: splitpack_core::Faults = field_0;
                }
                splitpack_core::Fault::NumBinsMisstated { stated: field_stated, actual: field_actual } => {
                    let _: splitpack_core::Integer = field_stated;
                    let _: splitpack_core::Integer = field_actual;
                }
                splitpack_core::Fault::CutsMisstated { stated: field_stated, actual: field_actual } => {
                    let _: splitpack_core::Integer = field_stated;
                    let _: splitpack_core::Integer = field_actual;
                }
                splitpack_core::Fault::OptimalMisstated { stated: field_stated } => {
                    let _: bool = field_stated;
                }
                splitpack_core::Fault::OptimalWithoutCost => {}
                splitpack_core::Fault::NotTheWidestBin => {}
                splitpack_core::Fault::ItemRenamed { item: field_item } => {
                    let _: usize = field_item;
                }
                splitpack_core::Fault::TwoNames { item: field_item } => {
                    let _: usize = field_item;
                }
                splitpack_core::Fault::StrayField { name: field_name } => {
                    let _: std::string::String = field_name;
                }
                splitpack_core::Fault::FieldOfLaterVersion { name: field_name, version: field_version } => {
                    let _: &'static (str) = field_name;
                    let _: u64 = field_version;
                }
                splitpack_core::Fault::MadeForOthers { what: field_what } => {
                    let _: std::string::String = field_what;
                }
                splitpack_core::Fault::OtherQuestion { asked: field_asked, answered: field_answered } => {
                    let _: splitpack_core::Question = field_asked;
                    let _: splitpack_core::Question = field_answered;
                }
                splitpack_core::Fault::RowsWithoutPackings { rows: field_rows, packings: field_packings } => {
                    let _: usize = field_rows;
                    let _: usize = field_packings;
                }
                splitpack_core::Fault::NoPacking { message: field_message } => {
                    let _: std::string::String = field_message;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Fault) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_core::Faults as _;
    const _: () = {
        fn check(it: splitpack_core::Faults) {
            match it {
                splitpack_core::Faults { .. } => {}
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Faults)) -> &'this ([splitpack_core::Fault]) {
            <splitpack_core::Faults>::listed(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Faults)) -> usize {
            <splitpack_core::Faults>::total(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Faults) -> impl std::error::Error {
            it
        }
    };
    use splitpack_core::Finding as _;
    const _: () = {
        fn check(it: splitpack_core::Finding) {
            match it {
                splitpack_core::Finding::ValidPacking { num_items: field_num_items, num_bins: field_num_bins } => {
                    let _: usize = field_num_items;
                    let _: splitpack_core::Integer = field_num_bins;
                }
                splitpack_core::Finding::Confirmed { claim: field_claim, proof: field_proof } => {
                    let _: splitpack_core::Claim = field_claim;
                    let _: &'static (str) = field_proof;
                }
                splitpack_core::Finding::NotRechecked { 0: field_0 } => {
                    let _: splitpack_core::Claim = field_0;
                }
                splitpack_core::Finding::OtherBins { 0: field_0 } => {
                    let _: splitpack_core::BinSpec = field_0;
                }
                splitpack_core::Finding::OtherRules => {}
                splitpack_core::Finding::OtherStock => {}
                splitpack_core::Finding::Fault { 0: field_0 } => {
                    let _: splitpack_core::Fault = field_0;
                }
                splitpack_core::Finding::MoreFaults { 0: field_0 } => {
                    let _: usize = field_0;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Finding) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::Measure as _;
    const _: () = {
        fn check(it: splitpack_core::Measure) {
            match it {
                splitpack_core::Measure::Bins => {}
                splitpack_core::Measure::Cuts => {}
                splitpack_core::Measure::Cost => {}
                splitpack_core::Measure::Capacity => {}
                splitpack_core::Measure::Fill => {}
                splitpack_core::Measure::Moved => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Measure) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_core::Recheck as _;
    const _: () = {
        fn check(it: splitpack_core::Recheck) {
            match it {
                splitpack_core::Recheck::Confirmed => {}
                splitpack_core::Recheck::NotCheckable => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Recheck) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::check_bound as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::LowerBound),
        ) -> std::result::Result<splitpack_core::Recheck, splitpack_core::Fault> {
            splitpack_core::check_bound(input0, input1)
        }
    };
    use splitpack_core::check_budget as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::Packing),
            input2: splitpack_core::BinBudget,
        ) -> std::result::Result<(), splitpack_core::Fault> {
            splitpack_core::check_budget(input0, input1, input2)
        }
    };
    use splitpack_core::check_capacity_bound as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::CapacityBound),
        ) -> std::result::Result<splitpack_core::Recheck, splitpack_core::Fault> {
            splitpack_core::check_capacity_bound(input0, input1)
        }
    };
    use splitpack_core::check_cuts_bound as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::Integer),
            input2: &'_ (splitpack_core::CutsBound),
        ) -> std::result::Result<splitpack_core::Recheck, splitpack_core::Fault> {
            splitpack_core::check_cuts_bound(input0, input1, input2)
        }
    };
    use splitpack_core::check_packing as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::Packing),
        ) -> std::result::Result<(), splitpack_core::Faults> {
            splitpack_core::check_packing(input0, input1)
        }
    };
    use splitpack_core::CutsBound as _;
    const _: () = {
        fn check(it: splitpack_core::CutsBound) {
            match it {
                splitpack_core::CutsBound { cuts: field_cuts, proof: field_proof, .. } => {
                    let _: splitpack_core::Integer = field_cuts;
                    let _: splitpack_core::Proof = field_proof;
                }
            }
        }
    };
    const _: () = {
        fn check(
            input0: impl std::convert::Into<splitpack_core::Integer>,
            input1: splitpack_core::Proof,
        ) -> splitpack_core::CutsBound {
            <splitpack_core::CutsBound>::new(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::Integer),
        ) -> splitpack_core::CutsBound {
            <splitpack_core::CutsBound>::simple(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::CutsBound) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(
            it: splitpack_core::Bound<splitpack_core::Integer>,
        ) -> impl std::convert::From<splitpack_core::CutsBound> {
            it
        }
    };
    use splitpack_core::count_cuts as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::Packing),
        ) -> splitpack_core::Integer {
            splitpack_core::count_cuts(input0, input1)
        }
    };
    use splitpack_core::BinSpec as _;
    const _: () = {
        fn check(it: splitpack_core::BinSpec) {
            match it {
                splitpack_core::BinSpec { .. } => {}
            }
        }
    };
    const _: () = {
        const _: usize = <splitpack_core::BinSpec>::UNLIMITED;
    };
    const _: () = {
        fn check(
            input0: impl std::convert::Into<splitpack_core::Size>,
            input1: usize,
        ) -> std::result::Result<splitpack_core::BinSpec, splitpack_core::InstanceError> {
            <splitpack_core::BinSpec>::new(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::BinSpec)) -> &'this (splitpack_core::Size) {
            <splitpack_core::BinSpec>::capacity(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::BinSpec)) -> usize {
            <splitpack_core::BinSpec>::k(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::BinSpec),
            input1: &'_ (splitpack_core::Size),
        ) -> splitpack_core::SizeClass {
            <splitpack_core::BinSpec>::class_of(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::BinSpec),
            input1: &'_ (splitpack_core::Size),
        ) -> splitpack_core::Rational {
            <splitpack_core::BinSpec>::basic_weight(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinSpec) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::Instance as _;
    const _: () = {
        fn check(it: splitpack_core::Instance) {
            match it {
                splitpack_core::Instance { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(
            input0: impl std::iter::IntoIterator<Item = impl std::convert::Into<splitpack_core::Size>>,
            input1: splitpack_core::BinSpec,
        ) -> std::result::Result<splitpack_core::Instance, splitpack_core::InstanceError> {
            <splitpack_core::Instance>::new(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack_core::Instance, input1: splitpack_core::Names) -> splitpack_core::Instance {
            <splitpack_core::Instance>::with_names(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Instance),
            input1: splitpack_core::BinSpec,
        ) -> splitpack_core::Instance {
            <splitpack_core::Instance>::with_spec(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Instance)) -> &'this (splitpack_core::BinSpec) {
            <splitpack_core::Instance>::spec(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Instance)) -> usize {
            <splitpack_core::Instance>::num_items(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Instance)) -> usize {
            <splitpack_core::Instance>::num_empty(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Instance),
            input1: usize,
        ) -> std::option::Option<splitpack_core::Size> {
            <splitpack_core::Instance>::size(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Instance),
        ) -> impl std::iter::Iterator<Item = splitpack_core::Size> {
            <splitpack_core::Instance>::sizes(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Instance)) -> bool {
            <splitpack_core::Instance>::has_whole_sizes(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Instance)) -> splitpack_core::Size {
            <splitpack_core::Instance>::total_size(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Instance)) -> &'this (splitpack_core::Names) {
            <splitpack_core::Instance>::names(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Instance) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Instance) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Instance) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Instance) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Instance) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Instance) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Instance) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::convert::From<splitpack_core::Instance> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Instance) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Instance) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::InstanceError as _;
    const _: () = {
        fn check(it: splitpack_core::InstanceError) {
            match it {
                splitpack_core::InstanceError::ZeroCapacity => {}
                splitpack_core::InstanceError::ZeroParts => {}
                splitpack_core::InstanceError::TooManyItems => {}
                splitpack_core::InstanceError::CapacityTooLong => {}
                splitpack_core::InstanceError::BadGrain => {}
                splitpack_core::InstanceError::EmptyStock => {}
                splitpack_core::InstanceError::RepeatedBinType { name: field_name } => {
                    let _: std::string::String = field_name;
                }
                splitpack_core::InstanceError::UnknownBinType {
                    item: field_item,
                    item_name: field_item_name,
                    name: field_name,
                } => {
                    let _: usize = field_item;
                    let _: std::option::Option<std::string::String> = field_item_name;
                    let _: std::string::String = field_name;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::InstanceError) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_core::SizeClass as _;
    const _: () = {
        fn check(it: splitpack_core::SizeClass) {
            match it {
                splitpack_core::SizeClass::Small => {}
                splitpack_core::SizeClass::Medium => {}
                splitpack_core::SizeClass::Large => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::cmp::PartialOrd {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeClass) -> impl std::cmp::Ord {
            it
        }
    };
    use splitpack_core::Move as _;
    const _: () = {
        fn check(it: splitpack_core::Move) {
            match it {
                splitpack_core::Move {
                    item: field_item,
                    name: field_name,
                    size: field_size,
                    from: field_from,
                    to: field_to,
                    ..
                } => {
                    let _: usize = field_item;
                    let _: std::option::Option<std::string::String> = field_name;
                    let _: splitpack_core::Size = field_size;
                    let _: std::option::Option<usize> = field_from;
                    let _: std::option::Option<usize> = field_to;
                }
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Move)) -> bool {
            <splitpack_core::Move>::is_between_bins(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Move) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::Names as _;
    const _: () = {
        fn check(it: splitpack_core::Names) {
            match it {
                splitpack_core::Names { .. } => {}
            }
        }
    };
    const _: () = {
        fn check() -> splitpack_core::Names {
            <splitpack_core::Names>::new()
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this mut (splitpack_core::Names), input1: &'_ (str), input2: usize) -> () {
            <splitpack_core::Names>::push(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this mut (splitpack_core::Names), input1: splitpack_core::Names) -> () {
            <splitpack_core::Names>::append(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Names), input1: usize) -> std::option::Option<&'this (str)> {
            <splitpack_core::Names>::get(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Names)) -> usize {
            <splitpack_core::Names>::len(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Names)) -> bool {
            <splitpack_core::Names>::is_empty(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Names) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Names) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Names) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Names) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Names) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Names) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Names) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Names) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check<S: std::convert::AsRef<str>>(it: splitpack_core::Names) -> impl std::iter::FromIterator<S> {
            it
        }
    };
    use splitpack_core::OriginError as _;
    const _: () = {
        fn check(it: splitpack_core::OriginError) {
            match it {
                splitpack_core::OriginError::Numbering { 0: field_0 } => {
                    let _: splitpack_core::NumberingError = field_0;
                }
                splitpack_core::OriginError::TooManyItems => {}
                splitpack_core::OriginError::OnlyOldNames => {}
                splitpack_core::OriginError::OnlyNewNames => {}
                splitpack_core::OriginError::OtherItems { example: field_example } => {
                    let _: std::string::String = field_example;
                }
                splitpack_core::OriginError::NoTypes => {}
                splitpack_core::OriginError::NoStock => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::convert::From<splitpack_core::NumberingError> {
            it
        }
    };
    use splitpack_core::Packing as _;
    const _: () = {
        fn check(it: splitpack_core::Packing) {
            match it {
                splitpack_core::Packing { .. } => {}
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Packing)) -> &'this (splitpack_core::Integer) {
            <splitpack_core::Packing>::num_bins(input0)
        }
    };
    const _: () = {
        fn check(input0: splitpack_core::Packing, input1: splitpack_core::Names) -> splitpack_core::Packing {
            <splitpack_core::Packing>::with_types(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Packing), input1: usize) -> std::option::Option<&'this (str)> {
            <splitpack_core::Packing>::type_of(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Packing), input1: usize) -> std::option::Option<usize> {
            <splitpack_core::Packing>::number_of(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Packing)) -> usize {
            <splitpack_core::Packing>::num_runs(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Packing),
            input1: usize,
        ) -> std::option::Option<splitpack_core::Run> {
            <splitpack_core::Packing>::run(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Packing),
        ) -> impl std::iter::Iterator<Item = splitpack_core::Run> {
            <splitpack_core::Packing>::runs(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Packing) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Packing) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::PackingBuilder as _;
    const _: () = {
        fn check(it: splitpack_core::PackingBuilder) {
            match it {
                splitpack_core::PackingBuilder { .. } => {}
            }
        }
    };
    const _: () = {
        fn check() -> splitpack_core::PackingBuilder {
            <splitpack_core::PackingBuilder>::new()
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this mut (splitpack_core::PackingBuilder),
            input1: impl std::iter::IntoIterator<Item = splitpack_core::Part>,
        ) -> () {
            <splitpack_core::PackingBuilder>::add_bin(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this mut (splitpack_core::PackingBuilder),
            input1: impl std::convert::Into<splitpack_core::Integer>,
            input2: impl std::iter::IntoIterator<Item = splitpack_core::Part>,
        ) -> () {
            <splitpack_core::PackingBuilder>::add_run(input0, input1, input2)
        }
    };
    const _: () = {
        fn check(input0: splitpack_core::PackingBuilder) -> splitpack_core::Packing {
            <splitpack_core::PackingBuilder>::finish(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PackingBuilder) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PackingBuilder) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PackingBuilder) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PackingBuilder) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PackingBuilder) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PackingBuilder) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PackingBuilder) -> impl std::default::Default {
            it
        }
    };
    use splitpack_core::Part as _;
    const _: () = {
        fn check(it: splitpack_core::Part) {
            match it {
                splitpack_core::Part { item: field_item, size: field_size, .. } => {
                    let _: usize = field_item;
                    let _: splitpack_core::Size = field_size;
                }
            }
        }
    };
    const _: () = {
        fn check(input0: usize, input1: impl std::convert::Into<splitpack_core::Size>) -> splitpack_core::Part {
            <splitpack_core::Part>::new(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Part) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Part) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Run as _;
    const _: () = {
        fn check(it: splitpack_core::Run) {
            match it {
                splitpack_core::Run { count: field_count, parts: field_parts, .. } => {
                    let _: splitpack_core::Integer = field_count;
                    let _: std::vec::Vec<splitpack_core::Part> = field_parts;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Run) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Run) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Placement as _;
    const _: () = {
        fn check(it: splitpack_core::Placement) {
            match it {
                splitpack_core::Placement { bin: field_bin, count: field_count, size: field_size, .. } => {
                    let _: splitpack_core::Integer = field_bin;
                    let _: splitpack_core::Integer = field_count;
                    let _: splitpack_core::Size = field_size;
                }
            }
        }
    };
    const _: () = {
        fn check(
            input0: splitpack_core::Integer,
            input1: splitpack_core::Integer,
            input2: splitpack_core::Size,
        ) -> splitpack_core::Placement {
            <splitpack_core::Placement>::new(input0, input1, input2)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Placement) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::NumberingError as _;
    const _: () = {
        fn check(it: splitpack_core::NumberingError) {
            match it {
                splitpack_core::NumberingError::Repeated { 0: field_0 } => {
                    let _: u32 = field_0;
                }
                splitpack_core::NumberingError::TooLarge => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::OriginError) -> impl std::convert::From<splitpack_core::NumberingError> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::NumberingError) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_core::Method as _;
    const _: () = {
        fn check(it: splitpack_core::Method) {
            match it {
                splitpack_core::Method::Enumeration => {}
                splitpack_core::Method::Lp => {}
                splitpack_core::Method::Counting => {}
                splitpack_core::Method::LargestItem => {}
                splitpack_core::Method::Rounding => {}
                _ => {}
            }
        }
    };
    const _: () = {
        const _: &'_ ([splitpack_core::Method]) = <splitpack_core::Method>::ALL;
    };
    const _: () = {
        fn check(input0: splitpack_core::Method) -> &'static (str) {
            <splitpack_core::Method>::name(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Method) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Method) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Price as _;
    const _: () = {
        fn check(it: splitpack_core::Price) {
            match it {
                splitpack_core::Price { size: field_size, price: field_price, .. } => {
                    let _: splitpack_core::Size = field_size;
                    let _: splitpack_core::Rational = field_price;
                }
            }
        }
    };
    const _: () = {
        fn check(
            input0: impl std::convert::Into<splitpack_core::Size>,
            input1: impl std::convert::Into<splitpack_core::Rational>,
        ) -> splitpack_core::Price {
            <splitpack_core::Price>::new(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Price) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Price) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::PriceList as _;
    const _: () = {
        fn check(it: splitpack_core::PriceList) {
            match it {
                splitpack_core::PriceList { prices: field_prices, interpolated: field_interpolated, .. } => {
                    let _: std::vec::Vec<splitpack_core::Price> = field_prices;
                    let _: bool = field_interpolated;
                }
            }
        }
    };
    const _: () = {
        fn check(input0: std::vec::Vec<splitpack_core::Price>) -> splitpack_core::PriceList {
            <splitpack_core::PriceList>::new(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::PriceList) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::PriceList) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Proof as _;
    const _: () = {
        fn check(it: splitpack_core::Proof) {
            match it {
                splitpack_core::Proof::Volume => {}
                splitpack_core::Proof::Parts => {}
                splitpack_core::Proof::Prices { 0: field_0 } => {
                    let _: splitpack_core::PriceList = field_0;
                }
                splitpack_core::Proof::Search => {}
                splitpack_core::Proof::LargestItem => {}
                splitpack_core::Proof::GroupTree { 0: field_0 } => {
                    let _: splitpack_core::Tree = field_0;
                }
                splitpack_core::Proof::BinTree { 0: field_0 } => {
                    let _: splitpack_core::Tree = field_0;
                }
                splitpack_core::Proof::Shares { 0: field_0 } => {
                    let _: splitpack_core::Shares = field_0;
                }
                splitpack_core::Proof::Sections { 0: field_0 } => {
                    let _: splitpack_core::Sections = field_0;
                }
                splitpack_core::Proof::MoveTree { 0: field_0 } => {
                    let _: splitpack_core::MoveTree = field_0;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Proof)) -> &'static (str) {
            <splitpack_core::Proof>::kind(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Proof) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Proof) -> impl serde::Deserialize<'de> {
            it
        }
    };
    use splitpack_core::Question as _;
    const _: () = {
        fn check(it: splitpack_core::Question) {
            match it {
                splitpack_core::Question::FewestBins => {}
                splitpack_core::Question::LeastCost => {}
                splitpack_core::Question::LeastCapacity { bins: field_bins } => {
                    let _: u64 = field_bins;
                }
                splitpack_core::Question::LeastFractionalCapacity { bins: field_bins } => {
                    let _: u64 = field_bins;
                }
                splitpack_core::Question::LeastFill => {}
                splitpack_core::Question::Fits { bins: field_bins } => {
                    let _: u64 = field_bins;
                }
                splitpack_core::Question::LeastMoved { bins: field_bins } => {
                    let _: std::option::Option<u64> = field_bins;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Question) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_core::Integer as _;
    use splitpack_core::ItemRules as _;
    use splitpack_core::Rational as _;
    const _: () = {
        fn check(it: splitpack_core::ItemRules) {
            match it {
                splitpack_core::ItemRules {
                    grain: field_grain,
                    max_pieces: field_max_pieces,
                    min_piece: field_min_piece,
                    allowed: field_allowed,
                    ..
                } => {
                    let _: std::option::Option<splitpack_core::Size> = field_grain;
                    let _: std::option::Option<std::num::NonZeroU64> = field_max_pieces;
                    let _: std::option::Option<splitpack_core::Size> = field_min_piece;
                    let _: std::option::Option<std::sync::Arc<[std::string::String]>> = field_allowed;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::ItemRules) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::RuledInstance as _;
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) {
            match it {
                splitpack_core::RuledInstance { .. } => {}
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> splitpack_core::Granularity {
            <splitpack_core::RuledInstance>::granularity(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
        ) -> std::borrow::Cow<'this, splitpack_core::Instance> {
            <splitpack_core::RuledInstance>::in_whole_grains(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
        ) -> std::borrow::Cow<'this, splitpack_core::Instance> {
            <splitpack_core::RuledInstance>::reduced(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: &'_ (splitpack_core::Packing),
        ) -> std::result::Result<(), splitpack_core::Faults> {
            <splitpack_core::RuledInstance>::check_packing(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: &'_ (splitpack_core::LowerBound),
        ) -> std::result::Result<splitpack_core::Recheck, splitpack_core::Fault> {
            <splitpack_core::RuledInstance>::check_bound(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: &'_ (splitpack_core::Integer),
            input2: &'_ (splitpack_core::CutsBound),
        ) -> std::result::Result<splitpack_core::Recheck, splitpack_core::Fault> {
            <splitpack_core::RuledInstance>::check_cuts_bound(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: &'_ (splitpack_core::Packing),
            input2: splitpack_core::BinBudget,
        ) -> std::result::Result<(), splitpack_core::Fault> {
            <splitpack_core::RuledInstance>::check_budget(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: &'_ (splitpack_core::CapacityBound),
        ) -> std::result::Result<splitpack_core::Recheck, splitpack_core::Fault> {
            <splitpack_core::RuledInstance>::check_capacity_bound(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: &'_ (splitpack_core::Packing),
        ) -> splitpack_core::Size {
            <splitpack_core::RuledInstance>::cost_of(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: &'_ (splitpack_core::Packing),
            input2: &'_ (splitpack_core::Cost),
        ) -> std::result::Result<splitpack_core::Recheck, splitpack_core::Fault> {
            <splitpack_core::RuledInstance>::check_cost(input0, input1, input2)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack_core::Instance,
            input1: splitpack_core::Rules,
        ) -> std::result::Result<splitpack_core::RuledInstance, splitpack_core::InstanceError> {
            <splitpack_core::RuledInstance>::new(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack_core::RuledInstance,
            input1: std::vec::Vec<splitpack_core::ItemRules>,
        ) -> std::result::Result<splitpack_core::RuledInstance, splitpack_core::InstanceError> {
            <splitpack_core::RuledInstance>::with_item_rules(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack_core::RuledInstance,
            input1: std::vec::Vec<splitpack_core::BinType>,
        ) -> std::result::Result<splitpack_core::RuledInstance, splitpack_core::InstanceError> {
            <splitpack_core::RuledInstance>::with_stock(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: splitpack_core::BinSpec,
        ) -> splitpack_core::RuledInstance {
            <splitpack_core::RuledInstance>::with_spec(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
        ) -> std::option::Option<&'this ([splitpack_core::BinType])> {
            <splitpack_core::RuledInstance>::stock(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: usize,
        ) -> std::option::Option<&'this (splitpack_core::Size)> {
            <splitpack_core::RuledInstance>::grain_of(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: usize,
        ) -> std::option::Option<std::num::NonZeroU64> {
            <splitpack_core::RuledInstance>::max_pieces_of(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::RuledInstance),
            input1: usize,
        ) -> std::option::Option<&'this (splitpack_core::Size)> {
            <splitpack_core::RuledInstance>::min_piece_of(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> bool {
            <splitpack_core::RuledInstance>::is_beyond_groups(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> bool {
            <splitpack_core::RuledInstance>::has_rules(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> splitpack_core::Rules {
            <splitpack_core::RuledInstance>::common_rules(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> &'this (splitpack_core::Instance) {
            <splitpack_core::RuledInstance>::instance(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> &'this (splitpack_core::Rules) {
            <splitpack_core::RuledInstance>::rules(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> &'this (splitpack_core::Instance) {
            <splitpack_core::RuledInstance>::padded(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> splitpack_core::Size {
            <splitpack_core::RuledInstance>::padding(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::RuledInstance)) -> usize {
            <splitpack_core::RuledInstance>::num_kept_empty(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::RuledInstance) -> impl std::convert::From<splitpack_core::Instance> {
            it
        }
    };
    use splitpack_core::Rules as _;
    const _: () = {
        fn check(it: splitpack_core::Rules) {
            match it {
                splitpack_core::Rules {
                    grain: field_grain,
                    keep_empty: field_keep_empty,
                    max_pieces: field_max_pieces,
                    min_piece: field_min_piece,
                    overhead: field_overhead,
                    kerf: field_kerf,
                    ..
                } => {
                    let _: std::option::Option<splitpack_core::Size> = field_grain;
                    let _: bool = field_keep_empty;
                    let _: std::option::Option<std::num::NonZeroU64> = field_max_pieces;
                    let _: std::option::Option<splitpack_core::Size> = field_min_piece;
                    let _: std::option::Option<splitpack_core::Size> = field_overhead;
                    let _: std::option::Option<splitpack_core::Size> = field_kerf;
                }
            }
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Rules),
            input1: &'_ (splitpack_core::Size),
        ) -> splitpack_core::Size {
            <splitpack_core::Rules>::padded(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Rules),
            input1: &'_ (splitpack_core::BinSpec),
        ) -> std::option::Option<splitpack_core::BinSpec> {
            <splitpack_core::Rules>::usable(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack_core::Rules, input1: splitpack_core::Rules) -> splitpack_core::Rules {
            <splitpack_core::Rules>::or(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::Rules),
        ) -> impl std::iter::Iterator<Item = std::string::String> {
            <splitpack_core::Rules>::descriptions(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rules) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::Size as _;
    const _: () = {
        fn check(it: splitpack_core::Size) {
            match it {
                splitpack_core::Size { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(input0: u64, input1: u64) -> std::result::Result<splitpack_core::Size, splitpack_core::SizeError> {
            <splitpack_core::Size>::ratio(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Size)) -> &'this (splitpack_core::Rational) {
            <splitpack_core::Size>::as_rational(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Size)) -> bool {
            <splitpack_core::Size>::is_zero(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Size)) -> bool {
            <splitpack_core::Size>::is_whole(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Size)) -> std::string::String {
            <splitpack_core::Size>::to_decimal_or_fraction(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl serde::Serialize {
            it
        }
    };
    const _: () = {
        fn check<'de>(it: splitpack_core::Size) -> impl serde::Deserialize<'de> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::cmp::PartialOrd {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::cmp::Ord {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::hash::Hash {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::convert::From<u64> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Rational) -> impl std::convert::From<splitpack_core::Size> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::convert::TryFrom<splitpack_core::Rational> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Size) -> impl std::str::FromStr {
            it
        }
    };
    use splitpack_core::SizeError as _;
    const _: () = {
        fn check(it: splitpack_core::SizeError) {
            match it {
                splitpack_core::SizeError::Empty => {}
                splitpack_core::SizeError::NotANumber => {}
                splitpack_core::SizeError::Negative => {}
                splitpack_core::SizeError::ZeroDenominator => {}
                splitpack_core::SizeError::UnknownUnit => {}
                splitpack_core::SizeError::TooManyDigits => {}
                splitpack_core::SizeError::ExponentTooLarge => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::SizeError) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_core::Solution as _;
    const _: () = {
        fn check(it: splitpack_core::Solution) {
            match it {
                splitpack_core::Solution {
                    packing: field_packing,
                    lower_bound: field_lower_bound,
                    cuts_bound: field_cuts_bound,
                    cost: field_cost,
                    ..
                } => {
                    let _: splitpack_core::Packing = field_packing;
                    let _: splitpack_core::LowerBound = field_lower_bound;
                    let _: std::option::Option<splitpack_core::CutsBound> = field_cuts_bound;
                    let _: std::option::Option<splitpack_core::Cost> = field_cost;
                }
            }
        }
    };
    const _: () = {
        fn check(input0: splitpack_core::Packing, input1: splitpack_core::LowerBound) -> splitpack_core::Solution {
            <splitpack_core::Solution>::new(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::Solution)) -> bool {
            <splitpack_core::Solution>::is_optimal(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Solution) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Solution) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Solution) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Solution) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Solution) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Solution) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Solution) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_core::BinType as _;
    const _: () = {
        fn check(it: splitpack_core::BinType) {
            match it {
                splitpack_core::BinType {
                    name: field_name,
                    spec: field_spec,
                    count: field_count,
                    cost: field_cost,
                    ..
                } => {
                    let _: std::string::String = field_name;
                    let _: splitpack_core::BinSpec = field_spec;
                    let _: std::option::Option<u64> = field_count;
                    let _: splitpack_core::Size = field_cost;
                }
            }
        }
    };
    const _: () = {
        fn check(
            input0: impl std::convert::Into<std::string::String>,
            input1: splitpack_core::BinSpec,
        ) -> splitpack_core::BinType {
            <splitpack_core::BinType>::new(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::BinType) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::Cost as _;
    const _: () = {
        fn check(it: splitpack_core::Cost) {
            match it {
                splitpack_core::Cost {
                    total: field_total, lower_bound: field_lower_bound, proof: field_proof, ..
                } => {
                    let _: splitpack_core::Size = field_total;
                    let _: splitpack_core::Size = field_lower_bound;
                    let _: splitpack_core::Proof = field_proof;
                }
            }
        }
    };
    const _: () = {
        fn check(
            input0: splitpack_core::Size,
            input1: splitpack_core::Size,
            input2: splitpack_core::Proof,
        ) -> splitpack_core::Cost {
            <splitpack_core::Cost>::new(input0, input1, input2)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::Cost) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_core::StopRule as _;
    const _: () = {
        fn check(it: splitpack_core::StopRule) {
            match it {
                splitpack_core::StopRule { .. } => {}
            }
        }
    };
    const _: () = {
        fn check() -> splitpack_core::StopRule {
            <splitpack_core::StopRule>::never()
        }
    };
    const _: () = {
        fn check(input0: std::time::Duration) -> splitpack_core::StopRule {
            <splitpack_core::StopRule>::after(input0)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack_core::StopRule,
            input1: impl std::ops::Fn() -> bool + std::marker::Send + std::marker::Sync + 'static,
        ) -> splitpack_core::StopRule {
            <splitpack_core::StopRule>::or_when(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_core::StopRule),
            input1: std::time::Duration,
        ) -> splitpack_core::StopRule {
            <splitpack_core::StopRule>::earlier_by(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::StopRule)) -> std::option::Option<std::time::Duration> {
            <splitpack_core::StopRule>::time_left(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_core::StopRule)) -> bool {
            <splitpack_core::StopRule>::is_due(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_core::StopRule) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::StopRule) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::StopRule) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::StopRule) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::StopRule) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_core::StopRule) -> impl std::fmt::Debug {
            it
        }
    };
}

mod of_splitpack_graph {
    use splitpack_graph::remove_needless_cuts as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::Packing),
        ) -> std::result::Result<splitpack_core::Packing, splitpack_core::Faults> {
            splitpack_graph::remove_needless_cuts(input0, input1)
        }
    };
    use splitpack_graph::remove_cycles as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::Packing),
        ) -> std::result::Result<splitpack_core::Packing, splitpack_core::Faults> {
            splitpack_graph::remove_cycles(input0, input1)
        }
    };
    use splitpack_graph::Component as _;
    const _: () = {
        fn check(it: splitpack_graph::Component) {
            match it {
                splitpack_graph::Component { items: field_items, runs: field_runs, is_tree: field_is_tree, .. } => {
                    let _: std::vec::Vec<usize> = field_items;
                    let _: std::vec::Vec<usize> = field_runs;
                    let _: bool = field_is_tree;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Component) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_graph::Edge as _;
    const _: () = {
        fn check(it: splitpack_graph::Edge) {
            match it {
                splitpack_graph::Edge { items: field_items, count: field_count, .. } => {
                    let _: std::vec::Vec<usize> = field_items;
                    let _: splitpack_core::Integer = field_count;
                }
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_graph::Edge)) -> bool {
            <splitpack_graph::Edge>::is_loop(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::Edge) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_graph::PackingGraph as _;
    const _: () = {
        fn check<'a>(it: splitpack_graph::PackingGraph<'a>) {
            match it {
                splitpack_graph::PackingGraph { .. } => {}
            }
        }
    };
    const _: () = {
        fn check<'a>(input0: &'a (splitpack_core::Packing)) -> splitpack_graph::PackingGraph<'a> {
            <splitpack_graph::PackingGraph<'a>>::new(input0)
        }
    };
    const _: () = {
        fn check<'this, 'a>(
            input0: &'this (splitpack_graph::PackingGraph<'a>),
        ) -> impl std::iter::Iterator<Item = splitpack_graph::Edge> {
            <splitpack_graph::PackingGraph<'a>>::edges(input0)
        }
    };
    const _: () = {
        fn check<'this, 'a>(input0: &'this (splitpack_graph::PackingGraph<'a>)) -> bool {
            <splitpack_graph::PackingGraph<'a>>::is_forest(input0)
        }
    };
    const _: () = {
        fn check<'this, 'a>(
            input0: &'this (splitpack_graph::PackingGraph<'a>),
        ) -> std::vec::Vec<splitpack_graph::Component> {
            <splitpack_graph::PackingGraph<'a>>::components(input0)
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_graph::PackingGraph<'a>) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_graph::PackingGraph<'a>) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_graph::PackingGraph<'a>) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_graph::PackingGraph<'a>) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_graph::PackingGraph<'a>) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_graph::PackingGraph<'a>) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_graph::GroupError as _;
    const _: () = {
        fn check(it: splitpack_graph::GroupError) {
            match it {
                splitpack_graph::GroupError::UnknownItem { 0: field_0 } => {
                    let _: usize = field_0;
                }
                splitpack_graph::GroupError::RepeatedItem { 0: field_0 } => {
                    let _: usize = field_0;
                }
                splitpack_graph::GroupError::MissingItem { 0: field_0 } => {
                    let _: usize = field_0;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_graph::GroupError) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_graph::group_cost as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ ([usize]),
        ) -> std::result::Result<splitpack_core::Integer, splitpack_graph::GroupError> {
            splitpack_graph::group_cost(input0, input1)
        }
    };
    use splitpack_graph::pour as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: impl std::iter::IntoIterator<Item = impl std::convert::AsRef<[usize]>>,
        ) -> std::result::Result<splitpack_core::Packing, splitpack_graph::GroupError> {
            splitpack_graph::pour(input0, input1)
        }
    };
    use splitpack_graph::repack_from_leaves as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::Packing),
        ) -> std::result::Result<splitpack_core::Packing, splitpack_core::Faults> {
            splitpack_graph::repack_from_leaves(input0, input1)
        }
    };
}

mod of_splitpack_online {
    use splitpack_online::BestFit as _;
    const _: () = {
        fn check(it: splitpack_online::BestFit) {
            match it {
                splitpack_online::BestFit { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(input0: splitpack_core::BinSpec) -> splitpack_online::BestFit {
            <splitpack_online::BestFit>::new(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this mut (splitpack_online::BestFit)) -> splitpack_core::Placement {
            <splitpack_online::BestFit>::place_empty(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_online::BestFit) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::BestFit) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::BestFit) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::BestFit) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::BestFit) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::BestFit) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::BestFit) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::BestFit) -> impl splitpack_online::OnlinePacker {
            it
        }
    };
    use splitpack_online::best_fit as _;
    const _: () = {
        fn check(input0: &'_ (splitpack_core::Instance)) -> splitpack_core::Packing {
            splitpack_online::best_fit(input0)
        }
    };
    use splitpack_online::NextFit as _;
    const _: () = {
        fn check(it: splitpack_online::NextFit) {
            match it {
                splitpack_online::NextFit { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(input0: splitpack_core::BinSpec) -> splitpack_online::NextFit {
            <splitpack_online::NextFit>::new(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this mut (splitpack_online::NextFit)) -> splitpack_core::Placement {
            <splitpack_online::NextFit>::place_empty(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_online::NextFit) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::NextFit) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::NextFit) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::NextFit) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::NextFit) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::NextFit) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::NextFit) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_online::NextFit) -> impl splitpack_online::OnlinePacker {
            it
        }
    };
    use splitpack_online::next_fit as _;
    const _: () = {
        fn check(input0: &'_ (splitpack_core::Instance)) -> splitpack_core::Packing {
            splitpack_online::next_fit(input0)
        }
    };
    use splitpack_online::OnlinePacker as _;
    const _: () = {
        fn check<'this>(
            input0: &'this mut (dyn splitpack_online::OnlinePacker),
            input1: &'_ (splitpack_core::Size),
        ) -> std::vec::Vec<splitpack_core::Placement> {
            <dyn splitpack_online::OnlinePacker>::place(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (dyn splitpack_online::OnlinePacker)) -> splitpack_core::Integer {
            <dyn splitpack_online::OnlinePacker>::num_bins(input0)
        }
    };
    use splitpack_online::BinSpec as _;
    use splitpack_online::Instance as _;
    use splitpack_online::Packing as _;
    use splitpack_online::Placement as _;
    use splitpack_online::Size as _;
}

mod of_splitpack_offline {
    use splitpack_offline::five_fourths as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
        ) -> std::result::Result<splitpack_core::Packing, splitpack_offline::NeedsTwoParts> {
            splitpack_offline::five_fourths(input0)
        }
    };
    use splitpack_offline::Step as _;
    const _: () = {
        fn check(it: splitpack_offline::Step) {
            match it {
                splitpack_offline::Step::MediumWithSmall => {}
                splitpack_offline::Step::CriticalMedium => {}
                splitpack_offline::Step::NextFitOfAll => {}
                splitpack_offline::Step::LargeOverSmall => {}
                splitpack_offline::Step::SmallPairs => {}
                splitpack_offline::Step::NextFitOfLarge => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::cmp::PartialOrd {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Step) -> impl std::cmp::Ord {
            it
        }
    };
    use splitpack_offline::Trace as _;
    const _: () = {
        fn check(it: splitpack_offline::Trace) {
            match it {
                splitpack_offline::Trace {
                    packing: field_packing,
                    steps: field_steps,
                    critical_items: field_critical_items,
                    adapted_weights: field_adapted_weights,
                    ..
                } => {
                    let _: splitpack_core::Packing = field_packing;
                    let _: std::vec::Vec<splitpack_offline::Step> = field_steps;
                    let _: std::vec::Vec<usize> = field_critical_items;
                    let _: std::vec::Vec<splitpack_core::Rational> = field_adapted_weights;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Trace) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Trace) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Trace) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Trace) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Trace) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Trace) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::Trace) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_offline::seven_fifths as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
        ) -> std::result::Result<splitpack_core::Packing, splitpack_offline::NeedsTwoParts> {
            splitpack_offline::seven_fifths(input0)
        }
    };
    use splitpack_offline::seven_fifths_traced as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
        ) -> std::result::Result<splitpack_offline::Trace, splitpack_offline::NeedsTwoParts> {
            splitpack_offline::seven_fifths_traced(input0)
        }
    };
    use splitpack_offline::BinSpec as _;
    use splitpack_offline::Instance as _;
    use splitpack_offline::NeedsTwoParts as _;
    use splitpack_offline::Packing as _;
    use splitpack_offline::Size as _;
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) {
            match it {
                splitpack_offline::NeedsTwoParts { k: field_k, .. } => {
                    let _: usize = field_k;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_offline::NeedsTwoParts) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_offline::window as _;
    const _: () = {
        fn check(input0: &'_ (splitpack_core::Instance)) -> splitpack_core::Packing {
            splitpack_offline::window(input0)
        }
    };
}

mod of_splitpack_exact {
    use splitpack_exact::solve as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_core::StopRule),
        ) -> splitpack_core::Solution {
            splitpack_exact::solve(input0, input1)
        }
    };
    use splitpack_exact::BinSpec as _;
    use splitpack_exact::Instance as _;
    use splitpack_exact::Packing as _;
    use splitpack_exact::Size as _;
    use splitpack_exact::Solution as _;
    use splitpack_exact::StopRule as _;
}

mod of_splitpack_hardness {
    use splitpack_hardness::HardnessError as _;
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) {
            match it {
                splitpack_hardness::HardnessError::NotTriples { count: field_count } => {
                    let _: usize = field_count;
                }
                splitpack_hardness::HardnessError::HeaderDisagrees { count: field_count } => {
                    let _: usize = field_count;
                }
                splitpack_hardness::HardnessError::UnevenSum { sum: field_sum, triples: field_triples } => {
                    let _: u128 = field_sum;
                    let _: usize = field_triples;
                }
                splitpack_hardness::HardnessError::OutOfRange {
                    position: field_position,
                    number: field_number,
                    target: field_target,
                } => {
                    let _: usize = field_position;
                    let _: u64 = field_number;
                    let _: u64 = field_target;
                }
                splitpack_hardness::HardnessError::Hopeless { number: field_number, target: field_target } => {
                    let _: u64 = field_number;
                    let _: u64 = field_target;
                }
                splitpack_hardness::HardnessError::TooLarge => {}
                splitpack_hardness::HardnessError::CannotGenerate {
                    triples: field_triples,
                    target: field_target,
                    remedy: field_remedy,
                } => {
                    let _: usize = field_triples;
                    let _: u64 = field_target;
                    let _: &'static (str) = field_remedy;
                }
                splitpack_hardness::HardnessError::EasyK { k: field_k } => {
                    let _: usize = field_k;
                }
                splitpack_hardness::HardnessError::TooMuchPadding { k: field_k } => {
                    let _: usize = field_k;
                }
                splitpack_hardness::HardnessError::Instance { 0: field_0 } => {
                    let _: splitpack_core::InstanceError = field_0;
                }
                splitpack_hardness::HardnessError::NotASolution => {}
                splitpack_hardness::HardnessError::InvalidPacking { 0: field_0 } => {
                    let _: splitpack_core::Faults = field_0;
                }
                splitpack_hardness::HardnessError::TooManyBins { target: field_target } => {
                    let _: usize = field_target;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::convert::From<splitpack_core::InstanceError> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::HardnessError) -> impl std::convert::From<splitpack_core::Faults> {
            it
        }
    };
    use splitpack_hardness::Listing as _;
    const _: () = {
        fn check(it: splitpack_hardness::Listing) {
            match it {
                splitpack_hardness::Listing {
                    problem: field_problem,
                    header: field_header,
                    shift: field_shift,
                    ..
                } => {
                    let _: splitpack_hardness::ThreePartition = field_problem;
                    let _: std::vec::Vec<u64> = field_header;
                    let _: u64 = field_shift;
                }
            }
        }
    };
    const _: () = {
        fn check(
            input0: &'_ ([u64]),
        ) -> std::result::Result<splitpack_hardness::Listing, splitpack_hardness::HardnessError> {
            <splitpack_hardness::Listing>::new(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Listing) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Listing) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Listing) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Listing) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Listing) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Listing) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Listing) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_hardness::Reduction as _;
    const _: () = {
        fn check(it: splitpack_hardness::Reduction) {
            match it {
                splitpack_hardness::Reduction { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(
            input0: &'_ (splitpack_hardness::ThreePartition),
            input1: usize,
        ) -> std::result::Result<splitpack_hardness::Reduction, splitpack_hardness::HardnessError> {
            <splitpack_hardness::Reduction>::new(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_hardness::Reduction)) -> &'this (splitpack_core::Instance) {
            <splitpack_hardness::Reduction>::instance(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_hardness::Reduction)) -> usize {
            <splitpack_hardness::Reduction>::target_bins(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_hardness::Reduction),
            input1: &'_ ([splitpack_hardness::Triple]),
        ) -> std::result::Result<splitpack_core::Packing, splitpack_hardness::HardnessError> {
            <splitpack_hardness::Reduction>::packing_of(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_hardness::Reduction),
            input1: &'_ (splitpack_core::Packing),
        ) -> std::result::Result<std::vec::Vec<splitpack_hardness::Triple>, splitpack_hardness::HardnessError> {
            <splitpack_hardness::Reduction>::triples_of(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Reduction) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Reduction) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Reduction) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Reduction) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Reduction) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Reduction) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::Reduction) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_hardness::ThreePartition as _;
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) {
            match it {
                splitpack_hardness::ThreePartition { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(
            input0: usize,
            input1: u64,
            input2: u64,
        ) -> std::result::Result<splitpack_hardness::ThreePartition, splitpack_hardness::HardnessError> {
            <splitpack_hardness::ThreePartition>::random_yes(input0, input1, input2)
        }
    };
    const _: () = {
        fn check(
            input0: usize,
            input1: u64,
            input2: u64,
        ) -> std::result::Result<splitpack_hardness::ThreePartition, splitpack_hardness::HardnessError> {
            <splitpack_hardness::ThreePartition>::random_no(input0, input1, input2)
        }
    };
    const _: () = {
        fn check(
            input0: std::vec::Vec<u64>,
        ) -> std::result::Result<splitpack_hardness::ThreePartition, splitpack_hardness::HardnessError> {
            <splitpack_hardness::ThreePartition>::new(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_hardness::ThreePartition)) -> &'this ([u64]) {
            <splitpack_hardness::ThreePartition>::numbers(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_hardness::ThreePartition)) -> u64 {
            <splitpack_hardness::ThreePartition>::target_sum(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_hardness::ThreePartition)) -> usize {
            <splitpack_hardness::ThreePartition>::num_triples(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_hardness::ThreePartition),
            input1: &'_ ([splitpack_hardness::Triple]),
        ) -> bool {
            <splitpack_hardness::ThreePartition>::is_solved_by(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_hardness::ThreePartition) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_hardness::Triple as _;
    const _: () = {
        fn check(it: splitpack_hardness::Triple) -> [usize; 3] {
            it
        }
    };
}

mod of_splitpack_lp {
    use splitpack_lp::LpError as _;
    use splitpack_lp::lower_bound as _;
}

mod of_splitpack_solver {
    use splitpack_solver::SolveError as _;
    const _: () = {
        fn check(it: splitpack_solver::SolveError) {
            match it {
                splitpack_solver::SolveError::NeedsTwoParts { 0: field_0 } => {
                    let _: splitpack_offline::NeedsTwoParts = field_0;
                }
                splitpack_solver::SolveError::EpsilonNotPositive => {}
                splitpack_solver::SolveError::NegativeGap => {}
                splitpack_solver::SolveError::TooFewSlots { items: field_items, slots: field_slots } => {
                    let _: usize = field_items;
                    let _: usize = field_slots;
                }
                splitpack_solver::SolveError::GrainAboveCapacity => {}
                splitpack_solver::SolveError::NoPacking { 0: field_0 } => {
                    let _: std::string::String = field_0;
                }
                splitpack_solver::SolveError::NoneFound => {}
                splitpack_solver::SolveError::NoCertificate => {}
                splitpack_solver::SolveError::NeedNotCertified => {}
                splitpack_solver::SolveError::BeyondLimit { 0: field_0 } => {
                    let _: std::string::String = field_0;
                }
                splitpack_solver::SolveError::NeedsSearch => {}
                splitpack_solver::SolveError::HasStock => {}
                splitpack_solver::SolveError::NoStock => {}
                splitpack_solver::SolveError::FillNeedsStock => {}
                splitpack_solver::SolveError::FillNeedsCounts { name: field_name } => {
                    let _: std::string::String = field_name;
                }
                splitpack_solver::SolveError::NoOldMap => {}
                splitpack_solver::SolveError::NoBins => {}
                splitpack_solver::SolveError::FractionalSize => {}
                splitpack_solver::SolveError::Defect { 0: field_0 } => {
                    let _: &'static (str) = field_0;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::SolveError) -> impl std::convert::From<splitpack_offline::NeedsTwoParts> {
            it
        }
    };
    use splitpack_solver::Fit as _;
    const _: () = {
        fn check(it: splitpack_solver::Fit) {
            match it {
                splitpack_solver::Fit::Yes { 0: field_0 } => {
                    let _: splitpack_core::Solution = field_0;
                }
                splitpack_solver::Fit::No { 0: field_0 } => {
                    let _: splitpack_core::LowerBound = field_0;
                }
                splitpack_solver::Fit::Unknown { 0: field_0 } => {
                    let _: splitpack_core::Solution = field_0;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Fit) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Fit) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Fit) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Fit) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Fit) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Fit) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Fit) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_solver::fit as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::RuledInstance),
            input1: std::num::NonZeroU64,
            input2: &'_ (splitpack_solver::Options),
            input3: &'_ (splitpack_core::StopRule),
            input4: impl std::ops::FnMut(&'_ (splitpack_solver::Progress)) -> (),
        ) -> std::result::Result<splitpack_solver::Fit, splitpack_solver::SolveError> {
            splitpack_solver::fit(input0, input1, input2, input3, input4)
        }
    };
    use splitpack_solver::CapacitySolution as _;
    const _: () = {
        fn check(it: splitpack_solver::CapacitySolution) {
            match it {
                splitpack_solver::CapacitySolution {
                    instance: field_instance,
                    solution: field_solution,
                    capacity_bound: field_capacity_bound,
                    ..
                } => {
                    let _: splitpack_core::Instance = field_instance;
                    let _: splitpack_core::Solution = field_solution;
                    let _: splitpack_core::CapacityBound = field_capacity_bound;
                }
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_solver::CapacitySolution)) -> bool {
            <splitpack_solver::CapacitySolution>::is_optimal(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::CapacitySolution) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::CapacitySolution) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::CapacitySolution) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::CapacitySolution) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::CapacitySolution) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::CapacitySolution) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::CapacitySolution) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_solver::least_capacity as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: splitpack_core::BinBudget,
            input2: &'_ (splitpack_solver::Options),
            input3: &'_ (splitpack_core::StopRule),
            input4: impl std::ops::FnMut(&'_ (splitpack_solver::Progress)) -> (),
        ) -> std::result::Result<splitpack_solver::CapacitySolution, splitpack_solver::SolveError> {
            splitpack_solver::least_capacity(input0, input1, input2, input3, input4)
        }
    };
    use splitpack_solver::least_capacity_with_rules as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::RuledInstance),
            input1: splitpack_core::BinBudget,
            input2: &'_ (splitpack_solver::Options),
            input3: &'_ (splitpack_core::StopRule),
            input4: impl std::ops::FnMut(&'_ (splitpack_solver::Progress)) -> (),
        ) -> std::result::Result<splitpack_solver::CapacitySolution, splitpack_solver::SolveError> {
            splitpack_solver::least_capacity_with_rules(input0, input1, input2, input3, input4)
        }
    };
    use splitpack_solver::Algorithm as _;
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) {
            match it {
                splitpack_solver::Algorithm::Auto => {}
                splitpack_solver::Algorithm::Exact => {}
                splitpack_solver::Algorithm::NextFit => {}
                splitpack_solver::Algorithm::BestFit => {}
                splitpack_solver::Algorithm::SevenFifths => {}
                splitpack_solver::Algorithm::Absolute => {}
                splitpack_solver::Algorithm::Window => {}
                splitpack_solver::Algorithm::FiveFourths => {}
                _ => {}
            }
        }
    };
    const _: () = {
        const _: &'_ ([splitpack_solver::Algorithm]) = <splitpack_solver::Algorithm>::ALL;
    };
    const _: () = {
        fn check(input0: splitpack_solver::Algorithm) -> &'static (str) {
            <splitpack_solver::Algorithm>::name(input0)
        }
    };
    const _: () = {
        fn check(input0: splitpack_solver::Algorithm) -> bool {
            <splitpack_solver::Algorithm>::searches(input0)
        }
    };
    const _: () = {
        fn check(input0: splitpack_solver::Algorithm, input1: usize) -> bool {
            <splitpack_solver::Algorithm>::supports(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::hash::Hash {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Algorithm) -> impl std::str::FromStr {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::convert::From<splitpack_solver::Algorithm> {
            it
        }
    };
    use splitpack_solver::Options as _;
    const _: () = {
        fn check(it: splitpack_solver::Options) {
            match it {
                splitpack_solver::Options {
                    algorithm: field_algorithm,
                    gap: field_gap,
                    epsilon: field_epsilon,
                    seed: field_seed,
                    fewest_cuts: field_fewest_cuts,
                    certify: field_certify,
                    ..
                } => {
                    let _: splitpack_solver::Algorithm = field_algorithm;
                    let _: splitpack_core::Rational = field_gap;
                    let _: splitpack_core::Rational = field_epsilon;
                    let _: u64 = field_seed;
                    let _: bool = field_fewest_cuts;
                    let _: bool = field_certify;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Options) -> impl std::convert::From<splitpack_solver::Algorithm> {
            it
        }
    };
    use splitpack_solver::UnknownAlgorithm as _;
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) {
            match it {
                splitpack_solver::UnknownAlgorithm { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::UnknownAlgorithm) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_solver::Progress as _;
    const _: () = {
        fn check(it: splitpack_solver::Progress) {
            match it {
                splitpack_solver::Progress { best: field_best, lower_bound: field_lower_bound, .. } => {
                    let _: splitpack_core::Size = field_best;
                    let _: splitpack_core::Size = field_lower_bound;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_solver::Progress) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_solver::solve as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::Instance),
            input1: &'_ (splitpack_solver::Options),
            input2: &'_ (splitpack_core::StopRule),
            input3: impl std::ops::FnMut(&'_ (splitpack_solver::Progress)) -> (),
        ) -> std::result::Result<splitpack_core::Solution, splitpack_solver::SolveError> {
            splitpack_solver::solve(input0, input1, input2, input3)
        }
    };
    use splitpack_solver::solve_with_rules as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_core::RuledInstance),
            input1: &'_ (splitpack_solver::Options),
            input2: &'_ (splitpack_core::StopRule),
            input3: impl std::ops::FnMut(&'_ (splitpack_solver::Progress)) -> (),
        ) -> std::result::Result<splitpack_core::Solution, splitpack_solver::SolveError> {
            splitpack_solver::solve_with_rules(input0, input1, input2, input3)
        }
    };
    use splitpack_solver::BinBudget as _;
    use splitpack_solver::BinSpec as _;
    use splitpack_solver::BinType as _;
    use splitpack_solver::Granularity as _;
    use splitpack_solver::Instance as _;
    use splitpack_solver::ItemRules as _;
    use splitpack_solver::Packing as _;
    use splitpack_solver::RuledInstance as _;
    use splitpack_solver::Rules as _;
    use splitpack_solver::Size as _;
    use splitpack_solver::Solution as _;
    use splitpack_solver::StopRule as _;
}

mod of_splitpack_io {
    use splitpack_io::DrawOptions as _;
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) {
            match it {
                splitpack_io::DrawOptions {
                    unit: field_unit,
                    hex: field_hex,
                    stock: field_stock,
                    rules: field_rules,
                    moves: field_moves,
                    result: field_result,
                    ..
                } => {
                    let _: std::option::Option<splitpack_io::Unit> = field_unit;
                    let _: bool = field_hex;
                    let _: std::vec::Vec<splitpack_core::BinType> = field_stock;
                    let _: splitpack_core::Rules = field_rules;
                    let _: std::vec::Vec<splitpack_core::Move> = field_moves;
                    let _: std::option::Option<std::string::String> = field_result;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DrawOptions) -> impl std::default::Default {
            it
        }
    };
    use splitpack_io::Picture as _;
    const _: () = {
        fn check(it: splitpack_io::Picture) {
            match it {
                splitpack_io::Picture::BinsSvg => {}
                splitpack_io::Picture::GraphSvg => {}
                splitpack_io::Picture::GraphDot => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Picture) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::draw as _;
    const _: () = {
        fn check(
            input0: impl std::io::Write,
            input1: splitpack_io::Picture,
            input2: &'_ (splitpack_core::Packing),
            input3: &'_ (splitpack_core::BinSpec),
            input4: &'_ (splitpack_core::Names),
        ) -> std::io::Result<()> {
            splitpack_io::draw(input0, input1, input2, input3, input4)
        }
    };
    use splitpack_io::draw_report as _;
    const _: () = {
        fn check(
            input0: impl std::io::Write,
            input1: splitpack_io::Picture,
            input2: &'_ (splitpack_io::Report<'_>),
            input3: bool,
        ) -> std::io::Result<()> {
            splitpack_io::draw_report(input0, input1, input2, input3)
        }
    };
    use splitpack_io::draw_with as _;
    const _: () = {
        fn check(
            input0: impl std::io::Write,
            input1: splitpack_io::Picture,
            input2: &'_ (splitpack_core::Packing),
            input3: &'_ (splitpack_core::BinSpec),
            input4: &'_ (splitpack_core::Names),
            input5: &'_ (splitpack_io::DrawOptions),
        ) -> std::io::Result<()> {
            splitpack_io::draw_with(input0, input1, input2, input3, input4, input5)
        }
    };
    use splitpack_io::printable as _;
    const _: () = {
        fn check(input0: &'_ (str)) -> std::borrow::Cow<'_, str> {
            splitpack_io::printable(input0)
        }
    };
    use splitpack_io::OutputError as _;
    const _: () = {
        fn check(it: splitpack_io::OutputError) {
            match it {
                splitpack_io::OutputError { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputError) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputError) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_io::OutputFile as _;
    const _: () = {
        fn check(it: splitpack_io::OutputFile) {
            match it {
                splitpack_io::OutputFile { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(
            input0: &'_ (std::path::Path),
            input1: &'_ (std::path::Path),
        ) -> std::result::Result<splitpack_io::OutputFile, splitpack_io::OutputError> {
            <splitpack_io::OutputFile>::prepare(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: &'_ (std::path::Path),
            input1: &'_ ([&'_ (std::path::Path)]),
        ) -> std::result::Result<splitpack_io::OutputFile, splitpack_io::OutputError> {
            <splitpack_io::OutputFile>::prepare_beside(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_io::OutputFile),
            input1: impl std::ops::FnOnce(&'_ mut (dyn std::io::Write)) -> std::io::Result<()>,
        ) -> std::result::Result<(), splitpack_io::OutputError> {
            <splitpack_io::OutputFile>::write(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_io::OutputFile)) -> bool {
            <splitpack_io::OutputFile>::is_regular(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_io::OutputFile)) -> () {
            <splitpack_io::OutputFile>::abandon(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFile) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFile) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFile) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFile) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFile) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFile) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFile) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_io::DecimalMark as _;
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) {
            match it {
                splitpack_io::DecimalMark::Point => {}
                splitpack_io::DecimalMark::Comma => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::DecimalMark) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::HiddenRows as _;
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) {
            match it {
                splitpack_io::HiddenRows::Skip => {}
                splitpack_io::HiddenRows::Keep => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::HiddenRows) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::InputFormat as _;
    const _: () = {
        fn check(it: splitpack_io::InputFormat) {
            match it {
                splitpack_io::InputFormat::Auto => {}
                splitpack_io::InputFormat::List => {}
                splitpack_io::InputFormat::Csv => {}
                splitpack_io::InputFormat::Json => {}
                splitpack_io::InputFormat::Bpp => {}
                splitpack_io::InputFormat::Csp => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InputFormat) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::InstanceFile as _;
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) {
            match it {
                splitpack_io::InstanceFile {
                    k: field_k,
                    capacity: field_capacity,
                    notes: field_notes,
                    reading: field_reading,
                    stock: field_stock,
                    item_rules: field_item_rules,
                    ..
                } => {
                    let _: std::option::Option<usize> = field_k;
                    let _: std::option::Option<splitpack_core::Size> = field_capacity;
                    let _: std::vec::Vec<splitpack_io::Note> = field_notes;
                    let _: std::string::String = field_reading;
                    let _: std::option::Option<splitpack_io::StockFile> = field_stock;
                    let _: std::vec::Vec<splitpack_core::ItemRules> = field_item_rules;
                }
            }
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_io::InstanceFile),
        ) -> impl std::iter::Iterator<Item = splitpack_core::Size> {
            <splitpack_io::InstanceFile>::sizes(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_io::InstanceFile)) -> &'this (splitpack_core::Names) {
            <splitpack_io::InstanceFile>::names(input0)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack_io::InstanceFile,
            input1: splitpack_core::BinSpec,
        ) -> std::result::Result<splitpack_core::Instance, splitpack_core::InstanceError> {
            <splitpack_io::InstanceFile>::into_instance(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_io::InstanceFile),
            input1: &'_ (splitpack_io::Quantity),
        ) -> std::result::Result<(splitpack_core::Size, std::option::Option<splitpack_io::Note>), splitpack_io::Problem>
        {
            <splitpack_io::InstanceFile>::convert(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_io::InstanceFile),
            input1: &'_ (splitpack_io::StockFile),
            input2: usize,
        ) -> std::result::Result<
            (std::vec::Vec<splitpack_core::BinType>, std::option::Option<splitpack_io::Note>),
            splitpack_io::Problem,
        > {
            <splitpack_io::InstanceFile>::bin_types(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack_io::InstanceFile),
            input1: std::option::Option<&'_ (splitpack_io::Unit)>,
        ) -> std::option::Option<splitpack_io::Unit> {
            <splitpack_io::InstanceFile>::unit_for_results(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::InstanceFile) -> impl std::default::Default {
            it
        }
    };
    use splitpack_io::Note as _;
    const _: () = {
        fn check(it: splitpack_io::Note) {
            match it {
                splitpack_io::Note::ReadAsBpplib { format: field_format } => {
                    let _: &'static (str) = field_format;
                }
                splitpack_io::Note::MayBeCutOffBpplib { announced: field_announced } => {
                    let _: usize = field_announced;
                }
                splitpack_io::Note::Windows1252 => {}
                splitpack_io::Note::NoHeader => {}
                splitpack_io::Note::MayBeHeader { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Note::SizeColumn { heading: field_heading } => {
                    let _: std::string::String = field_heading;
                }
                splitpack_io::Note::CapacityColumn { heading: field_heading } => {
                    let _: std::string::String = field_heading;
                }
                splitpack_io::Note::Multiplied { heading: field_heading } => {
                    let _: std::string::String = field_heading;
                }
                splitpack_io::Note::IgnoredColumn { heading: field_heading } => {
                    let _: std::string::String = field_heading;
                }
                splitpack_io::Note::UnusedColumns { columns: field_columns } => {
                    let _: std::string::String = field_columns;
                }
                splitpack_io::Note::MayBeMisspelt { heading: field_heading, meant: field_meant } => {
                    let _: std::string::String = field_heading;
                    let _: &'static (str) = field_meant;
                }
                splitpack_io::Note::SkippedTitle { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Note::LeftOut { line: field_line, value: field_value, num_more: field_num_more } => {
                    let _: usize = field_line;
                    let _: std::string::String = field_value;
                    let _: usize = field_num_more;
                }
                splitpack_io::Note::HiddenRows { line: field_line, num_more: field_num_more } => {
                    let _: usize = field_line;
                    let _: usize = field_num_more;
                }
                splitpack_io::Note::EmptyCells {
                    heading: field_heading,
                    line: field_line,
                    num_more: field_num_more,
                } => {
                    let _: std::string::String = field_heading;
                    let _: usize = field_line;
                    let _: usize = field_num_more;
                }
                splitpack_io::Note::MayBeTotal { line: field_line, value: field_value } => {
                    let _: usize = field_line;
                    let _: std::string::String = field_value;
                }
                splitpack_io::Note::RowsAsOneList { num_rows: field_num_rows } => {
                    let _: usize = field_num_rows;
                }
                splitpack_io::Note::ThousandsSeparator { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Note::UnitInHeading { heading: field_heading } => {
                    let _: std::string::String = field_heading;
                }
                splitpack_io::Note::SizesInBytes => {}
                splitpack_io::Note::KiloIs1000 { unit: field_unit } => {
                    let _: std::string::String = field_unit;
                }
                splitpack_io::Note::KiloIs1024 { value: field_value, bytes: field_bytes } => {
                    let _: std::string::String = field_value;
                    let _: std::string::String = field_bytes;
                }
                splitpack_io::Note::PlainNumberInUnit { value: field_value, unit: field_unit } => {
                    let _: std::string::String = field_value;
                    let _: std::string::String = field_unit;
                }
                splitpack_io::Note::SizesWithoutUnit { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Note::UnknownField { name: field_name } => {
                    let _: std::string::String = field_name;
                }
                splitpack_io::Note::SettingOrItem { name: field_name } => {
                    let _: std::string::String = field_name;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(
            input0: std::option::Option<&'_ (splitpack_io::Unit)>,
            input1: std::option::Option<splitpack_io::Kilo>,
        ) -> std::option::Option<splitpack_io::Note> {
            <splitpack_io::Note>::on_kilo(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_io::Note)) -> bool {
            <splitpack_io::Note>::is_in_reading(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack_io::Note)) -> bool {
            <splitpack_io::Note>::is_warning(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Note) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_io::NumberLayout as _;
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) {
            match it {
                splitpack_io::NumberLayout::I64 => {}
                splitpack_io::NumberLayout::F32 => {}
                splitpack_io::NumberLayout::F64 => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::NumberLayout) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::PackingFile as _;
    const _: () = {
        fn check(it: splitpack_io::PackingFile) {
            match it {
                splitpack_io::PackingFile {
                    algorithm: field_algorithm,
                    spec: field_spec,
                    solution: field_solution,
                    capacity_bound: field_capacity_bound,
                    names: field_names,
                    stated_num_bins: field_stated_num_bins,
                    stated_optimal: field_stated_optimal,
                    rules: field_rules,
                    stock: field_stock,
                    stated_cuts: field_stated_cuts,
                    max_bins: field_max_bins,
                    stated_fits: field_stated_fits,
                    unit: field_unit,
                    moves: field_moves,
                    ..
                } => {
                    let _: std::string::String = field_algorithm;
                    let _: splitpack_core::BinSpec = field_spec;
                    let _: splitpack_core::Solution = field_solution;
                    let _: std::option::Option<splitpack_core::CapacityBound> = field_capacity_bound;
                    let _: splitpack_core::Names = field_names;
                    let _: std::option::Option<splitpack_core::Integer> = field_stated_num_bins;
                    let _: std::option::Option<bool> = field_stated_optimal;
                    let _: splitpack_core::Rules = field_rules;
                    let _: std::option::Option<std::vec::Vec<splitpack_core::BinType>> = field_stock;
                    let _: std::option::Option<splitpack_core::Integer> = field_stated_cuts;
                    let _: std::option::Option<std::num::NonZeroU64> = field_max_bins;
                    let _: std::option::Option<bool> = field_stated_fits;
                    let _: std::option::Option<splitpack_io::Unit> = field_unit;
                    let _: std::vec::Vec<splitpack_core::Move> = field_moves;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::PackingFile) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::PackingFile) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::PackingFile) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::PackingFile) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::PackingFile) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::PackingFile) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::PackingFile) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_io::Problem as _;
    const _: () = {
        fn check(it: splitpack_io::Problem) {
            match it {
                splitpack_io::Problem::NotText => {}
                splitpack_io::Problem::BadEncoding { encoding: field_encoding } => {
                    let _: &'static (str) = field_encoding;
                }
                splitpack_io::Problem::BadContainer { container: field_container, cause: field_cause } => {
                    let _: &'static (str) = field_container;
                    let _: std::string::String = field_cause;
                }
                splitpack_io::Problem::TooLargeUnpacked => {}
                splitpack_io::Problem::TooManyCells => {}
                splitpack_io::Problem::Uncalculated { cell: field_cell } => {
                    let _: std::string::String = field_cell;
                }
                splitpack_io::Problem::MergedAmount { cell: field_cell } => {
                    let _: std::string::String = field_cell;
                }
                splitpack_io::Problem::WhichSheet { sheets: field_sheets } => {
                    let _: std::string::String = field_sheets;
                }
                splitpack_io::Problem::WhichStockSheet { sheets: field_sheets } => {
                    let _: std::string::String = field_sheets;
                }
                splitpack_io::Problem::WhichCapacity { columns: field_columns } => {
                    let _: std::string::String = field_columns;
                }
                splitpack_io::Problem::NoCapacity { columns: field_columns } => {
                    let _: std::string::String = field_columns;
                }
                splitpack_io::Problem::UnclearStock { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::EmptyStock => {}
                splitpack_io::Problem::TooManyTypes => {}
                splitpack_io::Problem::BadSize { value: field_value, cause: field_cause } => {
                    let _: std::string::String = field_value;
                    let _: splitpack_core::SizeError = field_cause;
                }
                splitpack_io::Problem::EmptySizeCell => {}
                splitpack_io::Problem::NoSize { name: field_name } => {
                    let _: std::option::Option<std::string::String> = field_name;
                }
                splitpack_io::Problem::BadValue { what: field_what, value: field_value, expected: field_expected } => {
                    let _: &'static (str) = field_what;
                    let _: std::string::String = field_value;
                    let _: &'static (str) = field_expected;
                }
                splitpack_io::Problem::TooManyItems => {}
                splitpack_io::Problem::TooManyDigits => {}
                splitpack_io::Problem::TooManyWithRules => {}
                splitpack_io::Problem::DecimalsOrThousands { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::MixedDecimalMarks { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::MixedUnits { value: field_value, heading: field_heading } => {
                    let _: std::string::String = field_value;
                    let _: std::string::String = field_heading;
                }
                splitpack_io::Problem::DifferentUnits {
                    value: field_value,
                    other: field_other,
                    remedy: field_remedy,
                } => {
                    let _: std::string::String = field_value;
                    let _: std::string::String = field_other;
                    let _: &'static (str) = field_remedy;
                }
                splitpack_io::Problem::WhichKilo { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::WhichUnit { value: field_value, unit: field_unit } => {
                    let _: std::string::String = field_value;
                    let _: std::string::String = field_unit;
                }
                splitpack_io::Problem::PercentOrShare { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::OneSizeOrSeveral { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::OneSizeOrCells { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::OneSizeOrList { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::WhichColumn { columns: field_columns } => {
                    let _: std::string::String = field_columns;
                }
                splitpack_io::Problem::EachOrAll { size: field_size, count: field_count } => {
                    let _: std::string::String = field_size;
                    let _: std::string::String = field_count;
                }
                splitpack_io::Problem::MayBeHexadecimal { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::TwoRoles { name: field_name } => {
                    let _: std::string::String = field_name;
                }
                splitpack_io::Problem::HeaderOrItem { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::LabelsOrSizes => {}
                splitpack_io::Problem::UnevenRow { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::NotForEachRow { flag: field_flag } => {
                    let _: &'static (str) = field_flag;
                }
                splitpack_io::Problem::ColumnsOrNumber { value: field_value, remedy: field_remedy } => {
                    let _: std::string::String = field_value;
                    let _: &'static (str) = field_remedy;
                }
                splitpack_io::Problem::NoSuchColumn { name: field_name, columns: field_columns } => {
                    let _: std::string::String = field_name;
                    let _: std::string::String = field_columns;
                }
                splitpack_io::Problem::WordOrHeading { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::ExtraCells { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::UnclosedQuote => {}
                splitpack_io::Problem::TotalOrItem { value: field_value } => {
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::ListOrBpplib { format: field_format } => {
                    let _: &'static (str) = field_format;
                }
                splitpack_io::Problem::WrongRowCount { announced: field_announced, found: field_found } => {
                    let _: usize = field_announced;
                    let _: usize = field_found;
                }
                splitpack_io::Problem::Unexpected { expected: field_expected, value: field_value } => {
                    let _: &'static (str) = field_expected;
                    let _: std::string::String = field_value;
                }
                splitpack_io::Problem::TruncatedJson => {}
                splitpack_io::Problem::BadJson { cause: field_cause } => {
                    let _: std::string::String = field_cause;
                }
                splitpack_io::Problem::JsonTooDeep => {}
                splitpack_io::Problem::TooManyKeys => {}
                splitpack_io::Problem::NotAnInstance => {}
                splitpack_io::Problem::NotAPacking => {}
                splitpack_io::Problem::LaterVersion { version: field_version } => {
                    let _: u64 = field_version;
                }
                splitpack_io::Problem::OnlySummary => {}
                splitpack_io::Problem::SeveralPackings => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::convert::From<splitpack_io::Problem> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Problem) -> impl std::error::Error {
            it
        }
    };
    use splitpack_io::ReadError as _;
    const _: () = {
        fn check(it: splitpack_io::ReadError) {
            match it {
                splitpack_io::ReadError { line: field_line, problem: field_problem, .. } => {
                    let _: std::option::Option<usize> = field_line;
                    let _: splitpack_io::Problem = field_problem;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::convert::From<splitpack_io::Problem> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadError) -> impl std::error::Error {
            it
        }
    };
    use splitpack_io::ReadOptions as _;
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) {
            match it {
                splitpack_io::ReadOptions {
                    format: field_format,
                    is_from_table: field_is_from_table,
                    column: field_column,
                    name_column: field_name_column,
                    count_column: field_count_column,
                    allowed_column: field_allowed_column,
                    header: field_header,
                    separator: field_separator,
                    encoding: field_encoding,
                    sheet: field_sheet,
                    stock_column: field_stock_column,
                    stock_sheet: field_stock_sheet,
                    hidden_rows: field_hidden_rows,
                    kilo: field_kilo,
                    decimal_mark: field_decimal_mark,
                    total_row: field_total_row,
                    has_capacity: field_has_capacity,
                    has_stock: field_has_stock,
                    ..
                } => {
                    let _: splitpack_io::InputFormat = field_format;
                    let _: bool = field_is_from_table;
                    let _: std::option::Option<std::string::String> = field_column;
                    let _: std::option::Option<std::string::String> = field_name_column;
                    let _: std::option::Option<std::string::String> = field_count_column;
                    let _: std::option::Option<std::string::String> = field_allowed_column;
                    let _: std::option::Option<bool> = field_header;
                    let _: std::option::Option<splitpack_io::Separator> = field_separator;
                    let _: std::option::Option<std::string::String> = field_encoding;
                    let _: std::option::Option<std::string::String> = field_sheet;
                    let _: std::option::Option<std::string::String> = field_stock_column;
                    let _: std::option::Option<std::string::String> = field_stock_sheet;
                    let _: std::option::Option<splitpack_io::HiddenRows> = field_hidden_rows;
                    let _: std::option::Option<splitpack_io::Kilo> = field_kilo;
                    let _: std::option::Option<splitpack_io::DecimalMark> = field_decimal_mark;
                    let _: std::option::Option<splitpack_io::TotalRow> = field_total_row;
                    let _: bool = field_has_capacity;
                    let _: bool = field_has_stock;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::ReadOptions) -> impl std::default::Default {
            it
        }
    };
    use splitpack_io::RowsFile as _;
    const _: () = {
        fn check(it: splitpack_io::RowsFile) {
            match it {
                splitpack_io::RowsFile {
                    rows: field_rows,
                    labels: field_labels,
                    notes: field_notes,
                    reading: field_reading,
                    ..
                } => {
                    let _: std::vec::Vec<splitpack_io::InstanceFile> = field_rows;
                    let _: splitpack_core::Names = field_labels;
                    let _: std::vec::Vec<splitpack_io::Note> = field_notes;
                    let _: std::string::String = field_reading;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::RowsFile) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::RowsFile) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::RowsFile) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::RowsFile) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::RowsFile) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::RowsFile) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::RowsFile) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::RowsFile) -> impl std::default::Default {
            it
        }
    };
    use splitpack_io::Separator as _;
    const _: () = {
        fn check(it: splitpack_io::Separator) {
            match it {
                splitpack_io::Separator::Char { 0: field_0 } => {
                    let _: char = field_0;
                }
                splitpack_io::Separator::Space => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Separator) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::StockFile as _;
    const _: () = {
        fn check(it: splitpack_io::StockFile) {
            match it {
                splitpack_io::StockFile {
                    notes: field_notes,
                    reading: field_reading,
                    has_default_count: field_has_default_count,
                    ..
                } => {
                    let _: std::vec::Vec<splitpack_io::Note> = field_notes;
                    let _: std::string::String = field_reading;
                    let _: bool = field_has_default_count;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::StockFile) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::StockFile) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::StockFile) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::StockFile) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::StockFile) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::StockFile) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::StockFile) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::StockFile) -> impl std::default::Default {
            it
        }
    };
    use splitpack_io::TotalRow as _;
    const _: () = {
        fn check(it: splitpack_io::TotalRow) {
            match it {
                splitpack_io::TotalRow::Skip => {}
                splitpack_io::TotalRow::Keep => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::TotalRow) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::check_comparable as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack_io::Quantity),
            input1: &'_ (splitpack_io::Quantity),
        ) -> std::result::Result<(), splitpack_io::Problem> {
            splitpack_io::check_comparable(input0, input1)
        }
    };
    use splitpack_io::read_each_packing as _;
    const _: () = {
        fn check(
            input0: &'_ ([u8]),
        ) -> std::result::Result<
            std::vec::Vec<std::result::Result<splitpack_io::PackingFile, std::string::String>>,
            splitpack_io::ReadError,
        > {
            splitpack_io::read_each_packing(input0)
        }
    };
    use splitpack_io::read_each_row as _;
    const _: () = {
        fn check(
            input0: &'_ ([u8]),
            input1: &'_ (splitpack_io::ReadOptions),
        ) -> std::result::Result<splitpack_io::RowsFile, splitpack_io::ReadError> {
            splitpack_io::read_each_row(input0, input1)
        }
    };
    use splitpack_io::read_instance as _;
    const _: () = {
        fn check(
            input0: &'_ ([u8]),
            input1: &'_ (splitpack_io::ReadOptions),
        ) -> std::result::Result<splitpack_io::InstanceFile, splitpack_io::ReadError> {
            splitpack_io::read_instance(input0, input1)
        }
    };
    use splitpack_io::read_line_for_capacity as _;
    const _: () = {
        fn check(
            input0: &'_ ([u8]),
            input1: std::option::Option<&'_ (splitpack_io::Quantity)>,
            input2: std::option::Option<&'_ (splitpack_io::Quantity)>,
            input3: std::option::Option<splitpack_io::Kilo>,
        ) -> std::result::Result<std::vec::Vec<splitpack_core::Size>, splitpack_io::Problem> {
            splitpack_io::read_line_for_capacity(input0, input1, input2, input3)
        }
    };
    use splitpack_io::read_line_of_sizes as _;
    const _: () = {
        fn check(
            input0: &'_ ([u8]),
        ) -> std::result::Result<std::vec::Vec<splitpack_core::Size>, splitpack_io::Problem> {
            splitpack_io::read_line_of_sizes(input0)
        }
    };
    use splitpack_io::read_numbers as _;
    const _: () = {
        fn check(
            input0: &'_ ([u8]),
            input1: splitpack_io::NumberLayout,
        ) -> std::result::Result<splitpack_io::InstanceFile, splitpack_io::ReadError> {
            splitpack_io::read_numbers(input0, input1)
        }
    };
    use splitpack_io::read_packing as _;
    const _: () = {
        fn check(input0: &'_ ([u8])) -> std::result::Result<splitpack_io::PackingFile, splitpack_io::ReadError> {
            splitpack_io::read_packing(input0)
        }
    };
    use splitpack_io::read_quantity as _;
    const _: () = {
        fn check(
            input0: &'_ (str),
            input1: std::option::Option<splitpack_io::Kilo>,
        ) -> std::result::Result<splitpack_io::Quantity, splitpack_io::Problem> {
            splitpack_io::read_quantity(input0, input1)
        }
    };
    use splitpack_io::read_stock as _;
    const _: () = {
        fn check(
            input0: &'_ ([u8]),
            input1: &'_ (splitpack_io::ReadOptions),
        ) -> std::result::Result<splitpack_io::StockFile, splitpack_io::ReadError> {
            splitpack_io::read_stock(input0, input1)
        }
    };
    use splitpack_io::read_whole_numbers as _;
    const _: () = {
        fn check(input0: &'_ ([u8])) -> std::result::Result<std::vec::Vec<u64>, splitpack_io::ReadError> {
            splitpack_io::read_whole_numbers(input0)
        }
    };
    use splitpack_io::Kilo as _;
    const _: () = {
        fn check(it: splitpack_io::Kilo) {
            match it {
                splitpack_io::Kilo::Decimal => {}
                splitpack_io::Kilo::Binary => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Kilo) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::Quantity as _;
    const _: () = {
        fn check(it: splitpack_io::Quantity) {
            match it {
                splitpack_io::Quantity { size: field_size, unit: field_unit, .. } => {
                    let _: splitpack_core::Size = field_size;
                    let _: std::option::Option<splitpack_io::Unit> = field_unit;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Quantity) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack_io::Unit as _;
    const _: () = {
        fn check(it: splitpack_io::Unit) {
            match it {
                splitpack_io::Unit { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::Unit) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::MapRow as _;
    const _: () = {
        fn check(it: splitpack_io::MapRow) {
            match it {
                splitpack_io::MapRow {
                    run: field_run,
                    bin: field_bin,
                    count: field_count,
                    item: field_item,
                    size: field_size,
                    offset_in_bin: field_offset_in_bin,
                    offset_in_item: field_offset_in_item,
                    ..
                } => {
                    let _: usize = field_run;
                    let _: splitpack_core::Integer = field_bin;
                    let _: splitpack_core::Integer = field_count;
                    let _: usize = field_item;
                    let _: splitpack_core::Size = field_size;
                    let _: splitpack_core::Size = field_offset_in_bin;
                    let _: splitpack_core::Size = field_offset_in_item;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::MapRow) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack_io::OutputFormat as _;
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) {
            match it {
                splitpack_io::OutputFormat::Text => {}
                splitpack_io::OutputFormat::Json => {}
                splitpack_io::OutputFormat::Csv => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::OutputFormat) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::convert::From<splitpack_io::OutputFormat> {
            it
        }
    };
    use splitpack_io::Report as _;
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) {
            match it {
                splitpack_io::Report {
                    algorithm: field_algorithm,
                    instance: field_instance,
                    solution: field_solution,
                    capacity_bound: field_capacity_bound,
                    reading: field_reading,
                    unit: field_unit,
                    max_bins: field_max_bins,
                    ..
                } => {
                    let _: &'a (str) = field_algorithm;
                    let _: &'a (splitpack_core::Instance) = field_instance;
                    let _: &'a (splitpack_core::Solution) = field_solution;
                    let _: std::option::Option<&'a (splitpack_core::CapacityBound)> = field_capacity_bound;
                    let _: std::option::Option<&'a (str)> = field_reading;
                    let _: std::option::Option<&'a (splitpack_io::Unit)> = field_unit;
                    let _: std::option::Option<std::num::NonZeroU64> = field_max_bins;
                }
            }
        }
    };
    const _: () = {
        fn check<'a>(
            input0: &'a (str),
            input1: &'a (splitpack_core::Instance),
            input2: &'a (splitpack_core::Solution),
        ) -> splitpack_io::Report<'a> {
            <splitpack_io::Report<'a>>::new(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'a>(
            input0: &'a (str),
            input1: &'a (splitpack_core::RuledInstance),
            input2: &'a (splitpack_core::Solution),
        ) -> splitpack_io::Report<'a> {
            <splitpack_io::Report<'a>>::with_rules(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this, 'a>(input0: &'this (splitpack_io::Report<'a>)) -> std::option::Option<std::string::String> {
            <splitpack_io::Report<'a>>::refusal(input0)
        }
    };
    const _: () = {
        fn check<'this, 'a>(
            input0: &'this (splitpack_io::Report<'a>),
        ) -> std::option::Option<&'a ([splitpack_core::BinType])> {
            <splitpack_io::Report<'a>>::stock(input0)
        }
    };
    const _: () = {
        fn check<'this, 'a>(input0: &'this (splitpack_io::Report<'a>)) -> &'a (splitpack_core::Proof) {
            <splitpack_io::Report<'a>>::proof(input0)
        }
    };
    const _: () = {
        fn check<'this, 'a>(input0: &'this (splitpack_io::Report<'a>)) -> std::vec::Vec<splitpack_io::MapRow> {
            <splitpack_io::Report<'a>>::map(input0)
        }
    };
    const _: () = {
        fn check<'this, 'a>(
            input0: &'this (splitpack_io::Report<'a>),
        ) -> (splitpack_core::Integer, splitpack_core::CutsBound) {
            <splitpack_io::Report<'a>>::cuts(input0)
        }
    };
    const _: () = {
        fn check<'this, 'a>(input0: &'this (splitpack_io::Report<'a>)) -> bool {
            <splitpack_io::Report<'a>>::is_optimal(input0)
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::Report<'a>) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_io::RowsReport as _;
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) {
            match it {
                splitpack_io::RowsReport { rows: field_rows, labels: field_labels, reading: field_reading, .. } => {
                    let _: &'a ([std::result::Result<splitpack_io::Report<'a>, &'a (str)>]) = field_rows;
                    let _: &'a (splitpack_core::Names) = field_labels;
                    let _: std::option::Option<&'a (str)> = field_reading;
                }
            }
        }
    };
    const _: () = {
        fn check<'a>(
            input0: &'a ([std::result::Result<splitpack_io::Report<'a>, &'a (str)>]),
            input1: &'a (splitpack_core::Names),
        ) -> splitpack_io::RowsReport<'a> {
            <splitpack_io::RowsReport<'a>>::new(input0, input1)
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check<'a>(it: splitpack_io::RowsReport<'a>) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack_io::WriteOptions as _;
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) {
            match it {
                splitpack_io::WriteOptions {
                    format: field_format,
                    summary: field_summary,
                    max_lines: field_max_lines,
                    max_width: field_max_width,
                    summary_last: field_summary_last,
                    by_item: field_by_item,
                    by_pattern: field_by_pattern,
                    hex: field_hex,
                    ..
                } => {
                    let _: splitpack_io::OutputFormat = field_format;
                    let _: bool = field_summary;
                    let _: std::option::Option<usize> = field_max_lines;
                    let _: std::option::Option<usize> = field_max_width;
                    let _: bool = field_summary_last;
                    let _: bool = field_by_item;
                    let _: bool = field_by_pattern;
                    let _: bool = field_hex;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack_io::WriteOptions) -> impl std::convert::From<splitpack_io::OutputFormat> {
            it
        }
    };
    use splitpack_io::write_instance as _;
    const _: () = {
        fn check(input0: impl std::io::Write, input1: &'_ (splitpack_core::Instance)) -> std::io::Result<()> {
            splitpack_io::write_instance(input0, input1)
        }
    };
    use splitpack_io::write_placement as _;
    const _: () = {
        fn check(
            input0: impl std::io::Write,
            input1: u64,
            input2: &'_ (splitpack_core::Size),
            input3: &'_ ([splitpack_core::Placement]),
            input4: &'_ (splitpack_core::Integer),
        ) -> std::io::Result<()> {
            splitpack_io::write_placement(input0, input1, input2, input3, input4)
        }
    };
    use splitpack_io::write_refusal as _;
    const _: () = {
        fn check(input0: impl std::io::Write, input1: u64, input2: &'_ (str)) -> std::io::Result<()> {
            splitpack_io::write_refusal(input0, input1, input2)
        }
    };
    use splitpack_io::write_report as _;
    const _: () = {
        fn check(
            input0: impl std::io::Write,
            input1: &'_ (splitpack_io::Report<'_>),
            input2: &'_ (splitpack_io::WriteOptions),
        ) -> std::io::Result<()> {
            splitpack_io::write_report(input0, input1, input2)
        }
    };
    use splitpack_io::write_rows as _;
    const _: () = {
        fn check(
            input0: impl std::io::Write,
            input1: &'_ (splitpack_io::RowsReport<'_>),
            input2: &'_ (splitpack_io::WriteOptions),
        ) -> std::io::Result<()> {
            splitpack_io::write_rows(input0, input1, input2)
        }
    };
}

mod of_splitpack {
    use splitpack::BinType as _;
    const _: () = {
        fn check(it: splitpack::BinType) {
            match it {
                splitpack::BinType { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(
            input0: impl std::convert::Into<std::string::String>,
            input1: impl std::convert::Into<splitpack_core::Size>,
        ) -> splitpack::BinType {
            <splitpack::BinType>::named(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::BinType, input1: usize) -> splitpack::BinType {
            <splitpack::BinType>::parts(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::BinType,
            input1: impl std::convert::Into<splitpack_core::Size>,
        ) -> splitpack::BinType {
            <splitpack::BinType>::cost(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::BinType, input1: u64) -> splitpack::BinType {
            <splitpack::BinType>::count(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::BinType) -> splitpack::BinType {
            <splitpack::BinType>::unlimited(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack::BinType) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BinType) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BinType) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BinType) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BinType) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BinType) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BinType) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack::Item as _;
    const _: () = {
        fn check(it: splitpack::Item) {
            match it {
                splitpack::Item { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(input0: impl std::convert::Into<splitpack_core::Size>) -> splitpack::Item {
            <splitpack::Item>::new(input0)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Item, input1: impl std::convert::Into<std::string::String>) -> splitpack::Item {
            <splitpack::Item>::named(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Item, input1: usize) -> splitpack::Item {
            <splitpack::Item>::copies(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Item, input1: impl std::convert::Into<splitpack_core::Size>) -> splitpack::Item {
            <splitpack::Item>::grain(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Item, input1: std::num::NonZeroU64) -> splitpack::Item {
            <splitpack::Item>::max_pieces(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Item) -> splitpack::Item {
            <splitpack::Item>::whole(input0)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Item, input1: impl std::convert::Into<splitpack_core::Size>) -> splitpack::Item {
            <splitpack::Item>::min_piece(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::Item,
            input1: impl std::iter::IntoIterator<Item = impl std::convert::Into<std::string::String>>,
        ) -> splitpack::Item {
            <splitpack::Item>::allowed(input0, input1)
        }
    };
    const _: () = {
        fn check(it: splitpack::Item) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Item) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Item) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Item) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Item) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Item) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Item) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack::ProblemBuilder as _;
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) {
            match it {
                splitpack::ProblemBuilder { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(input0: splitpack::ProblemBuilder, input1: splitpack::Item) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::item(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::ProblemBuilder,
            input1: impl std::iter::IntoIterator<Item = splitpack::Item>,
        ) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::items(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::ProblemBuilder,
            input1: impl std::iter::IntoIterator<Item = impl std::convert::Into<splitpack_core::Size>>,
        ) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::sizes(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::ProblemBuilder,
            input1: impl std::convert::Into<splitpack_core::Size>,
        ) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::capacity(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::ProblemBuilder, input1: usize) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::parts(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::ProblemBuilder, input1: splitpack::BinType) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::bin_type(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::ProblemBuilder,
            input1: impl std::convert::Into<splitpack_core::Size>,
        ) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::grain(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::ProblemBuilder, input1: std::num::NonZeroU64) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::max_pieces(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::ProblemBuilder) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::whole_items(input0)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::ProblemBuilder,
            input1: impl std::convert::Into<splitpack_core::Size>,
        ) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::min_piece(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::ProblemBuilder,
            input1: impl std::convert::Into<splitpack_core::Size>,
        ) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::overhead(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::ProblemBuilder,
            input1: impl std::convert::Into<splitpack_core::Size>,
        ) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::kerf(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::ProblemBuilder) -> splitpack::ProblemBuilder {
            <splitpack::ProblemBuilder>::keep_empty(input0)
        }
    };
    const _: () = {
        fn check(input0: splitpack::ProblemBuilder) -> std::result::Result<splitpack::Problem, splitpack::Error> {
            <splitpack::ProblemBuilder>::build(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::ProblemBuilder) -> impl std::default::Default {
            it
        }
    };
    use splitpack::Error as _;
    const _: () = {
        fn check(it: splitpack::Error) {
            match it {
                splitpack::Error::Open { path: field_path, cause: field_cause } => {
                    let _: std::path::PathBuf = field_path;
                    let _: std::io::Error = field_cause;
                }
                splitpack::Error::Read { file: field_file, cause: field_cause } => {
                    let _: std::string::String = field_file;
                    let _: std::boxed::Box<splitpack_io::ReadError> = field_cause;
                }
                splitpack::Error::BadOption { option: field_option, cause: field_cause } => {
                    let _: &'static (str) = field_option;
                    let _: std::boxed::Box<splitpack_io::ReadError> = field_cause;
                }
                splitpack::Error::BadProblem { file: field_file, cause: field_cause } => {
                    let _: std::option::Option<std::string::String> = field_file;
                    let _: splitpack_core::InstanceError = field_cause;
                }
                splitpack::Error::BadOldMap { file: field_file, cause: field_cause } => {
                    let _: std::string::String = field_file;
                    let _: std::string::String = field_cause;
                }
                splitpack::Error::BadBinType { name: field_name, cause: field_cause } => {
                    let _: std::string::String = field_name;
                    let _: splitpack_core::InstanceError = field_cause;
                }
                splitpack::Error::Conflict { one: field_one, other: field_other } => {
                    let _: &'static (str) = field_one;
                    let _: &'static (str) = field_other;
                }
                splitpack::Error::Requires { option: field_option, other: field_other } => {
                    let _: &'static (str) = field_option;
                    let _: &'static (str) = field_other;
                }
                splitpack::Error::FileHasStock { file: field_file } => {
                    let _: std::string::String = field_file;
                }
                splitpack::Error::OldMapHasStock { file: field_file, option: field_option } => {
                    let _: std::string::String = field_file;
                    let _: &'static (str) = field_option;
                }
                splitpack::Error::OldMapHasOtherKilo { file: field_file, kilo: field_kilo } => {
                    let _: std::string::String = field_file;
                    let _: splitpack_io::Kilo = field_kilo;
                }
                splitpack::Error::NeedsSearch { option: field_option, algorithm: field_algorithm } => {
                    let _: &'static (str) = field_option;
                    let _: splitpack_solver::Algorithm = field_algorithm;
                }
                splitpack::Error::NeedsTwoParts { algorithm: field_algorithm, k: field_k } => {
                    let _: splitpack_solver::Algorithm = field_algorithm;
                    let _: usize = field_k;
                }
                splitpack::Error::KnowsNoRules { algorithm: field_algorithm } => {
                    let _: splitpack_solver::Algorithm = field_algorithm;
                }
                splitpack::Error::Solve { 0: field_0 } => {
                    let _: splitpack_solver::SolveError = field_0;
                }
                splitpack::Error::Refuted { 0: field_0 } => {
                    let _: splitpack::Verdict = field_0;
                }
                splitpack::Error::Threads { 0: field_0 } => {
                    let _: std::string::String = field_0;
                }
                splitpack::Error::Defect { 0: field_0 } => {
                    let _: std::string::String = field_0;
                }
                _ => {}
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Error)) -> std::option::Option<&'this (str)> {
            <splitpack::Error>::file(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack::Error) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Error) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Error) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Error) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Error) -> impl std::convert::From<splitpack_core::InstanceError> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Error) -> impl std::convert::From<splitpack_solver::SolveError> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Error) -> impl std::fmt::Display {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Error) -> impl std::error::Error {
            it
        }
    };
    use splitpack::OldMap as _;
    const _: () = {
        fn check(it: splitpack::OldMap) {
            match it {
                splitpack::OldMap { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(
            input0: impl std::convert::AsRef<std::path::Path>,
        ) -> std::result::Result<splitpack::OldMap, splitpack::Error> {
            <splitpack::OldMap>::from_file(input0)
        }
    };
    const _: () = {
        fn check(input0: &'_ (str), input1: &'_ ([u8])) -> std::result::Result<splitpack::OldMap, splitpack::Error> {
            <splitpack::OldMap>::from_bytes(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: &'_ (splitpack::Outcome)) -> std::result::Result<splitpack::OldMap, splitpack::Error> {
            <splitpack::OldMap>::from_outcome(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack::OldMap) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::OldMap) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::OldMap) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::OldMap) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::OldMap) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::OldMap) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::OldMap) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack::Outcome as _;
    const _: () = {
        fn check(it: splitpack::Outcome) {
            match it {
                splitpack::Outcome { .. } => {}
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> splitpack::Status {
            <splitpack::Outcome>::status(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> splitpack_core::Question {
            <splitpack::Outcome>::question(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> std::option::Option<splitpack_core::Size> {
            <splitpack::Outcome>::value(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Outcome),
        ) -> std::option::Option<splitpack_core::Bound<splitpack_core::Size>> {
            <splitpack::Outcome>::lower_bound(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> std::option::Option<&'this (splitpack_core::Packing)> {
            <splitpack::Outcome>::packing(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Outcome),
        ) -> std::option::Option<(splitpack_core::Integer, splitpack_core::Bound<splitpack_core::Integer>)> {
            <splitpack::Outcome>::cuts(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> std::vec::Vec<splitpack_io::MapRow> {
            <splitpack::Outcome>::map(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> &'this ([splitpack_core::Move]) {
            <splitpack::Outcome>::moves(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome), input1: impl std::io::Write) -> std::io::Result<()> {
            <splitpack::Outcome>::write_moves(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> std::option::Option<std::string::String> {
            <splitpack::Outcome>::reason(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> &'this ([splitpack::Remark]) {
            <splitpack::Outcome>::remarks(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Outcome),
            input1: impl std::io::Write,
            input2: &'_ (splitpack_io::WriteOptions),
        ) -> std::io::Result<()> {
            <splitpack::Outcome>::write(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Outcome),
            input1: impl std::io::Write,
            input2: splitpack_io::Picture,
        ) -> std::io::Result<()> {
            <splitpack::Outcome>::draw(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Outcome)) -> std::option::Option<std::string::String> {
            <splitpack::Outcome>::to_json(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack::Outcome) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Outcome) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Outcome) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Outcome) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Outcome) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Outcome) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Outcome) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Outcome) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack::Status as _;
    const _: () = {
        fn check(it: splitpack::Status) {
            match it {
                splitpack::Status::Optimal => {}
                splitpack::Status::Feasible => {}
                splitpack::Status::Infeasible => {}
                splitpack::Status::Unknown => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::marker::Copy {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Status) -> impl std::cmp::Eq {
            it
        }
    };
    use splitpack::Problem as _;
    const _: () = {
        fn check(it: splitpack::Problem) {
            match it {
                splitpack::Problem { .. } => {}
            }
        }
    };
    const _: () = {
        fn check() -> splitpack::ProblemBuilder {
            <splitpack::Problem>::builder()
        }
    };
    const _: () = {
        fn check(
            input0: impl std::convert::AsRef<std::path::Path>,
        ) -> std::result::Result<splitpack::Problem, splitpack::Error> {
            <splitpack::Problem>::from_file(input0)
        }
    };
    const _: () = {
        fn check(
            input0: impl std::convert::AsRef<std::path::Path>,
            input1: &'_ (splitpack::Settings),
        ) -> std::result::Result<splitpack::Problem, splitpack::Error> {
            <splitpack::Problem>::from_file_with(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: &'_ (str),
            input1: &'_ ([u8]),
            input2: &'_ (splitpack::Settings),
        ) -> std::result::Result<splitpack::Problem, splitpack::Error> {
            <splitpack::Problem>::from_bytes(input0, input1, input2)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::Problem,
            input1: &'_ (splitpack::OldMap),
        ) -> std::result::Result<splitpack::Problem, splitpack::Error> {
            <splitpack::Problem>::starting_from(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Problem)) -> usize {
            <splitpack::Problem>::num_items(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Problem),
            input1: usize,
        ) -> std::option::Option<splitpack_core::Size> {
            <splitpack::Problem>::size(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Problem), input1: usize) -> std::option::Option<&'this (str)> {
            <splitpack::Problem>::name(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Problem)) -> bool {
            <splitpack::Problem>::has_stock(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Problem)) -> &'this ([splitpack::Remark]) {
            <splitpack::Problem>::remarks(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Problem)) -> &'this (splitpack_core::RuledInstance) {
            <splitpack::Problem>::instance(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::convert::From<splitpack_core::RuledInstance> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Problem) -> impl std::convert::From<splitpack_core::Instance> {
            it
        }
    };
    use splitpack::Remark as _;
    const _: () = {
        fn check(it: splitpack::Remark) {
            match it {
                splitpack::Remark::Reading { file: field_file, note: field_note } => {
                    let _: std::string::String = field_file;
                    let _: splitpack_io::Note = field_note;
                }
                splitpack::Remark::NoItems { file: field_file } => {
                    let _: std::string::String = field_file;
                }
                splitpack::Remark::DefaultCapacity { file: field_file } => {
                    let _: std::string::String = field_file;
                }
                splitpack::Remark::EmptyItems { file: field_file, count: field_count } => {
                    let _: std::string::String = field_file;
                    let _: usize = field_count;
                }
                splitpack::Remark::UnitOfOldMap { file: field_file, unit: field_unit } => {
                    let _: std::string::String = field_file;
                    let _: std::string::String = field_unit;
                }
                splitpack::Remark::PerhapsMoreThanNeeded => {}
                splitpack::Remark::UnusedEpsilon => {}
                splitpack::Remark::RatioMayNotHold => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Remark)) -> bool {
            <splitpack::Remark>::is_warning(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Remark)) -> std::option::Option<&'this (str)> {
            <splitpack::Remark>::file(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Remark) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack::Amount as _;
    const _: () = {
        fn check(it: splitpack::Amount) {
            match it {
                splitpack::Amount { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::str::FromStr {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::convert::From<splitpack_core::Size> {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Amount) -> impl std::convert::From<u64> {
            it
        }
    };
    use splitpack::BadAmount as _;
    const _: () = {
        fn check(it: splitpack::BadAmount) {
            match it {
                splitpack::BadAmount { .. } => {}
            }
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::cmp::PartialEq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::cmp::Eq {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::error::Error {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::BadAmount) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack::Settings as _;
    const _: () = {
        fn check(it: splitpack::Settings) {
            match it {
                splitpack::Settings {
                    capacity: field_capacity,
                    k: field_k,
                    stock: field_stock,
                    grain: field_grain,
                    keep_empty: field_keep_empty,
                    max_pieces: field_max_pieces,
                    min_piece: field_min_piece,
                    overhead: field_overhead,
                    kerf: field_kerf,
                    from: field_from,
                    reading: field_reading,
                    ..
                } => {
                    let _: std::option::Option<splitpack::Amount> = field_capacity;
                    let _: std::option::Option<usize> = field_k;
                    let _: std::option::Option<std::path::PathBuf> = field_stock;
                    let _: std::option::Option<splitpack::Amount> = field_grain;
                    let _: bool = field_keep_empty;
                    let _: std::option::Option<std::num::NonZeroU64> = field_max_pieces;
                    let _: std::option::Option<splitpack::Amount> = field_min_piece;
                    let _: std::option::Option<splitpack::Amount> = field_overhead;
                    let _: std::option::Option<splitpack::Amount> = field_kerf;
                    let _: std::option::Option<splitpack::OldMap> = field_from;
                    let _: splitpack_io::ReadOptions = field_reading;
                }
            }
        }
    };
    const _: () = {
        fn check(it: splitpack::Settings) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Settings) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Settings) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Settings) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Settings) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Settings) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Settings) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Settings) -> impl std::default::Default {
            it
        }
    };
    use splitpack::Solver as _;
    const _: () = {
        fn check(it: splitpack::Solver) {
            match it {
                splitpack::Solver { .. } => {}
            }
        }
    };
    const _: () = {
        fn check() -> splitpack::Solver {
            <splitpack::Solver>::new()
        }
    };
    const _: () = {
        fn check(input0: splitpack::Solver, input1: splitpack_solver::Algorithm) -> splitpack::Solver {
            <splitpack::Solver>::algorithm(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Solver, input1: std::time::Duration) -> splitpack::Solver {
            <splitpack::Solver>::time_limit(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::Solver,
            input1: impl std::ops::Fn() -> bool + std::marker::Send + std::marker::Sync + 'static,
        ) -> splitpack::Solver {
            <splitpack::Solver>::stop_when(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::Solver,
            input1: impl std::convert::Into<splitpack_core::Rational>,
        ) -> splitpack::Solver {
            <splitpack::Solver>::gap(input0, input1)
        }
    };
    const _: () = {
        fn check(
            input0: splitpack::Solver,
            input1: impl std::convert::Into<splitpack_core::Rational>,
        ) -> splitpack::Solver {
            <splitpack::Solver>::epsilon(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Solver, input1: u64) -> splitpack::Solver {
            <splitpack::Solver>::seed(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Solver, input1: bool) -> splitpack::Solver {
            <splitpack::Solver>::fewest_cuts(input0, input1)
        }
    };
    const _: () = {
        fn check(input0: splitpack::Solver, input1: bool) -> splitpack::Solver {
            <splitpack::Solver>::certify(input0, input1)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Solver),
            input1: &'_ (splitpack::Problem),
            input2: splitpack_core::Question,
        ) -> std::result::Result<splitpack::Outcome, splitpack::Error> {
            <splitpack::Solver>::solve(input0, input1, input2)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Solver),
            input1: &'_ (splitpack::Problem),
            input2: splitpack_core::Question,
            input3: impl std::ops::FnMut(&'_ (splitpack_solver::Progress)) -> (),
        ) -> std::result::Result<splitpack::Outcome, splitpack::Error> {
            <splitpack::Solver>::solve_with_progress(input0, input1, input2, input3)
        }
    };
    const _: () = {
        fn check(it: splitpack::Solver) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Solver) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Solver) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Solver) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Solver) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Solver) -> impl std::fmt::Debug {
            it
        }
    };
    use splitpack::Algorithm as _;
    use splitpack::Bound as _;
    use splitpack::Claim as _;
    use splitpack::DecimalMark as _;
    use splitpack::Fault as _;
    use splitpack::Finding as _;
    use splitpack::HiddenRows as _;
    use splitpack::InputFormat as _;
    use splitpack::Integer as _;
    use splitpack::Kilo as _;
    use splitpack::MapRow as _;
    use splitpack::Move as _;
    use splitpack::OutputFormat as _;
    use splitpack::Packing as _;
    use splitpack::Picture as _;
    use splitpack::Progress as _;
    use splitpack::Proof as _;
    use splitpack::Question as _;
    use splitpack::Rational as _;
    use splitpack::ReadOptions as _;
    use splitpack::Separator as _;
    use splitpack::Size as _;
    use splitpack::TotalRow as _;
    use splitpack::Verdict as _;
    use splitpack::WriteOptions as _;
    const _: () = {
        fn check(it: splitpack::Verdict) {
            match it {
                splitpack::Verdict { .. } => {}
            }
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Verdict),
        ) -> impl std::iter::Iterator<Item = &'this (splitpack_core::Finding)> {
            <splitpack::Verdict>::findings(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Verdict)) -> usize {
            <splitpack::Verdict>::num_faults(input0)
        }
    };
    const _: () = {
        fn check<'this>(
            input0: &'this (splitpack::Verdict),
        ) -> impl std::iter::Iterator<Item = &'this (splitpack_core::Claim)> {
            <splitpack::Verdict>::not_rechecked(input0)
        }
    };
    const _: () = {
        fn check<'this>(input0: &'this (splitpack::Verdict)) -> bool {
            <splitpack::Verdict>::is_complete(input0)
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::marker::Send {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::marker::Sync {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::marker::Unpin {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::panic::UnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::panic::RefUnwindSafe {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::clone::Clone {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::fmt::Debug {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::default::Default {
            it
        }
    };
    const _: () = {
        fn check(it: splitpack::Verdict) -> impl std::fmt::Display {
            it
        }
    };
    use splitpack::verify as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack::Problem),
            input1: &'_ (splitpack::Outcome),
        ) -> std::result::Result<splitpack::Verdict, splitpack::Error> {
            splitpack::verify(input0, input1)
        }
    };
    use splitpack::verify_json as _;
    const _: () = {
        fn check(
            input0: &'_ (splitpack::Problem),
            input1: &'_ ([u8]),
        ) -> std::result::Result<splitpack::Verdict, splitpack::Error> {
            splitpack::verify_json(input0, input1)
        }
    };
    use splitpack::UNLIMITED as _;
    const _: () = {
        const _: usize = splitpack::UNLIMITED;
    };
}
