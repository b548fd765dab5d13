total% = 1
Print "first";
Inc total%
Print "second";
Inc total%
Print total%;
