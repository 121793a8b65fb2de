"""Stock lists close to the optimum, for any model whose loss adds up over its items."""
