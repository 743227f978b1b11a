# Makes a text file into a C string, so that a program can hold it.
s/[\\"?]/\\&/g
s/^/"/
s/$/\\n"/
