//! How hard a search tries.

/// Each level tries all that the one before does. Most obligations fall at the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    Light,
    Normal,
    Deep,
}

impl Effort {
    /// Picks this level's value of a limit.
    pub fn pick<T>(self, [light, normal, deep]: [T; 3]) -> T {
        match self {
            Self::Light => light,
            Self::Normal => normal,
            Self::Deep => deep,
        }
    }
}
