//! A lower bound, with its evidence.

use crate::{Method, Proof};

/// A value that no packing can beat, with the evidence from where it was found. The value may count bins, cuts, a cost
/// or a capacity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound<V> {
    value: V,
    proof: Proof,
    /// It means something only if the proof is [`Proof::Search`].
    method: Method,
    certified: Option<Box<Self>>,
}

impl<V> Bound<V> {
    /// A claimed bound. Nothing is checked here.
    pub fn new(value: impl Into<V>, proof: Proof) -> Self {
        Self { value: value.into(), proof, method: Method::default(), certified: None }
    }

    /// A claimed bound that has no certificate.
    pub fn uncertified(value: impl Into<V>, method: Method) -> Self {
        Self { method, ..Self::new(value, Proof::Search) }
    }

    /// The value.
    pub fn value(&self) -> &V {
        &self.value
    }

    /// Why it holds.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// How it was found, if it has no certificate.
    pub fn method(&self) -> Option<Method> {
        (self.proof == Proof::Search).then_some(self.method)
    }

    /// If this bound has no certificate, the best one below it that can be rechecked.
    pub fn certified(&self) -> Option<&Self> {
        self.certified.as_deref()
    }

    /// This bound if it can be rechecked, and else the [`certified`](Self::certified) one.
    pub fn checkable(&self) -> Option<&Self> {
        if self.proof == Proof::Search { self.certified() } else { Some(self) }
    }

    /// Keeps another bound as the [`certified`](Self::certified) one. Nothing is checked here.
    #[must_use]
    pub fn with_certified(self, certified: Option<Self>) -> Self {
        Self { certified: certified.map(Box::new), ..self }
    }

    /// The same evidence for another value. `convert` must not turn the order of values round.
    pub fn map<W>(self, convert: impl Fn(V) -> W + Copy) -> Bound<W> {
        let Self { value, proof, method, certified } = self;
        Bound { value: convert(value), proof, method, certified: certified.map(|weaker| Box::new(weaker.map(convert))) }
    }

    /// The evidence for this bound alone, as that of another claim which follows from it.
    pub fn implying<W>(&self, value: W) -> Bound<W> {
        Bound { value, proof: self.proof.clone(), method: self.method, certified: None }
    }
}

impl<V: Clone + Ord> Bound<V> {
    /// Takes in another bound for the same question. The higher one stands, and no better certificate is lost.
    pub fn raise(&mut self, other: Self) {
        let checkable = [other.checkable(), self.checkable()].into_iter().flatten();
        let best_checkable = checkable.max_by_key(|bound| bound.value()).cloned();
        if other.value > self.value {
            *self = other;
        }
        match best_checkable {
            Some(best) if best.value == self.value => *self = best,
            weaker => self.certified = weaker.map(Box::new),
        }
    }
}
