# The tour that `make demo` gives. It writes no file.
set -e
sample=fixtures/cases/tidy.ssf

echo 'This is one Hindi sentence in SSF, "Sita ate a mango". Its words stand in chunks, and'
echo 'drel links the chunks: k1 is the doer, and k2 the object.'
echo
cat $sample

echo
echo 'Parsers need a tree over words. This is the same sentence in CoNLL-U, in some of its columns:'
echo "  ssfconv convert $sample -t conllu"
echo
printf 'number\tword\tlemma\tclass\thead\tlabel\n'
ssfconv convert $sample -t conllu -q | grep '^[0-9]' | cut -f 1-4,7,8

echo
echo 'And this is its tree, converted to Universal Dependencies:'
echo "  ssfconv view $sample --scheme ud"
echo
ssfconv view $sample --scheme ud -q | sed -n '4,/^$/p'

cat <<'END'
Next, run `. .venv/bin/activate`, and try your own file or folder:
  ssfconv validate treebank/                    lists its faults
  ssfconv view treebank/ -o page.html           shows its trees in a browser
  ssfconv convert treebank/ -o train.conllu     exports it
docs/tasks.md has recipes: train a parser, correct a treebank in a UD editor, find and fix errors.
END
