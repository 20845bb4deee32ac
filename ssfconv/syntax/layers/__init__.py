"""What a treebank says beyond the tree, as links over the words."""
