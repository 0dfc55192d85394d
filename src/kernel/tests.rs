//! Each rule beside near misses that it must reject.
