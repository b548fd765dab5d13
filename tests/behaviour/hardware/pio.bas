' A waveform from assembly statements, then queues, interrupts and DMA through a machine that inverts words.
SetPin GP2, PIO0
PIO Assemble 0
.program bursts
.side_set 1 opt
  pull block
  mov x, osr
.label again
  nop side 1 [2]
  jmp x--, again side 0 [6]
.end program
PIO Init Machine 0, 1, 100000, Pio(PinCtrl 2, , , , GP2), Pio(ExecCtrl GP0, 0, 3, 0, 1), , 0, 1
PIO Start 0, 1
PIO Write 0, 1, 1, 3
Pause 2
PIO Stop 0, 1

PIO Assemble 1, ".program invert"
PIO Assemble 1, ".line 4"
PIO Assemble 1, ".wrap target"
PIO Assemble 1, "pull block"
PIO Assemble 1, "mov isr, ~osr"
PIO Assemble 1, "push block"
PIO Assemble 1, ".wrap"
PIO Assemble 1, ".end program"
Dim got%(2), given%(2) = (&H200000001, &H400000003, &H600000005)
Prepare
PIO Start 1, 0
PIO Write 1, 0, 2, 0, &HFFFF
Pause 2
Print "levels"; Pio(FLevel 1, 0, RX); Pio(FLevel 1); " "; Hex$(Pio(FStat 1))
PIO Read 1, 0, 3, got%()
Print Hex$(got%(0)); " "; Hex$(got%(1)); got%(2)

PIO Interrupt 1, 0, Received
PIO Write 1, 0, 1, &HFFFFFFF0
Do : Pause 1 : Loop Until word%
PIO Interrupt 1, 0, 0
Print "interrupt"; word%

PIO DMA RX 1, 0, 6, got%(), Finished
PIO DMA TX 1, 0, 6, given%()
Do : Pause 1 : Loop Until finishes
Print "dma "; Hex$(Inv got%(0)); " "; Hex$(Inv got%(2)); Pio(DMA RX Pointer) - Peek(VarAddr got%())

' The sender goes round two words for ever. The receiver goes round four bytes, and stops after seven.
Dim ring%
PIO Make Ring Buffer ring%, 256
Prepare
PIO DMA RX 1, 0, 7, ring%(), Finished, 8, 4
PIO DMA TX 1, 0, 0, given%(), , 32, 2
Do : Pause 1 : Loop Until finishes = 2
Print "ring"; Bound(ring%()); " "; Hex$(ring%(0)); MM.Info(PIO RX DMA); MM.Info(PIO TX DMA);
PIO DMA TX Off
Print MM.Info(PIO TX DMA)

Sub Prepare
  PIO Configure 1, 0, 100000, 4, , , , , , , , , , , , Pio(.Wrap Target), Pio(.Wrap)
End Sub

Sub Received
  PIO Read 1, 0, 1, word%
End Sub

Sub Finished
  Inc finishes
End Sub
