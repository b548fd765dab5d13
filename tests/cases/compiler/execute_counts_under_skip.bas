' EXECUTE and its statement count as two, whether the text is constant or not, and whether it fails or not.
On Error Skip 2 : Execute "x = 1" : On Error Clear
c$ = "x = 1 / 0"
On Error Skip 2 : Execute c$ : Error "not covered"
Print "covered"
