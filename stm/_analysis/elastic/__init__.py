"""The uncracked plane-stress field of a region. scikit-fem and scipy are loaded when the first one is solved."""
