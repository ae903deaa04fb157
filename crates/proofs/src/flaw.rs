//! What can be wrong with a certificate.

/// Why a certificate is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is explained by the `Fault` of the same name in `splitpack-core`")]
pub enum Flaw {
    PricesMisshapen,
    PricesUnchecked,
    GroupOverpriced,
    BinOverpriced,
    ProofTooCostly,
    NodeNotRefuted { node: usize },
    MovesNotShown { node: usize },
    ChildLeftOut { node: usize },
    BadReference { node: usize },
}
