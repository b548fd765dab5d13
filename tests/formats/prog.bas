' Wrote the other samples, on an emulated Pico with --embed. The folder held levels/one.txt: "first", CR and LF.
Dim grid%(1, 2) = (0, 10, 1, 11, 2, 12), names$(2) Length 9 = ("one", "", "three"), weights(1) = (1, -1e100)
runs% = -9000000000 : ratio = 0.125 : title$ = "Harbour"
Var Save runs%, ratio, title$, grid%(), names$(), weights()

Date$ = "5-6-2031" : Time$ = "12:34:56"
Open "levels/one.txt" For Output As #1 : Print #1, "changed" : Close #1
Open "empty" For Output As #1 : Close #1
MkDir "gone" : MkDir "logs" : MkDir "logs/2031" : MkDir "many"

' Two blocks, and a move to another directory.
Open "log" For Output As #1
For i = 1 To 1000 : Print #1, i : Next
Close #1
Rename "log" As "logs/2031/a long log.txt"

' More than one pair of blocks holds.
For i = 1 To 16
  Open "many/" + String$(i, "n") For Output As #1 : Print #1, String$(15 * i, "x"); : Close #1
Next
RmDir "gone"
