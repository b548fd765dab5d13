' Where the DOS manual differs from PicoMite's.
Print MM.Device$; MM.Ver; MM.HRes; MM.VRes
On Error Skip : Colour 16, 0
Print MM.ErrMsg$
Dim a(1, 1, 1, 1, 1, 1, 1, 2)
a(1, 1, 1, 1, 1, 1, 1, 2) = 8
Print a(1, 1, 1, 1, 1, 1, 1, 2); Bound(a(), 8)
