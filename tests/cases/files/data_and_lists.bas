' Checks: SAVE DATA and LOAD DATA; LIST of a text file; PLAY of a folder, and of arrays
Dim a%(1) = (&H0102030405060708, 9), b%(1)
Save Data "words.bin", Peek(VarAddr a%()), 9
Load Data "words.bin", Peek(VarAddr b%())
Print Hex$(b%(0)); b%(1); MM.Info(FileSize "words.bin")
Open "notes.bas" For Output As 1
Print #1, "one" + Chr$(9) + "two" : Print #1, String$(70, "a") + " " + String$(20, "b")
Close 1
List "notes"
Kill "notes.bas", All
On Error Skip : List All "notes" : Print MM.ErrMsg$

MkDir "album"
For i = 1 To 3 : Silence "album/" + Str$(i) + ".wav" : Next
On Error Skip : Play Next : Print MM.ErrMsg$
Play WAV "album", Ended : Show
Play Previous : Show
Play Next : Show
Play Previous : Show
Do Until Instr(MM.Info(Track), "1.wav") = 0 : Pause 1 : Loop : Show
Do Until ends : Pause 1 : Loop : Print MM.Info(Sound)
Play Array a%(), b%(), 40, 1, , Ended : Print MM.Info(Sound)
Do Until ends = 2 : Loop : Print MM.Info(Sound)

Sub Show : Print Right$(MM.Info(Track), 11) : End Sub
Sub Ended : Inc ends : End Sub

' 0.4 s, in 8 bits at 500 Hz
Sub Silence file$
  Open file$ For Output As 1
  Print #1, "RIFF" + Word$(236) + "WAVEfmt " + Word$(16) + Word$(&H10001) + Word$(500) + Word$(500) + Word$(&H80001);
  Print #1, "data" + Word$(200); String$(200, 128);
  Close 1
End Sub

Function Word$(n) : Word$ = Bin2Str$(UInt32, n) : End Function
