' Nothing in the loop calls the runtime, and it must still see what the DMA writes.
Dim got%(3)
PIO Assemble 1, ".program p"
PIO Assemble 1, ".line 0"
PIO Assemble 1, ".wrap target"
PIO Assemble 1, "mov isr, !null [31]"
PIO Assemble 1, "push block [31]"
PIO Assemble 1, ".wrap"
PIO Assemble 1, ".end program"
PIO Configure 1, 0, 100000, 0, , , , , , , , , , , , Pio(.Wrap Target), Pio(.Wrap)
PIO DMA RX 1, 0, 8, got%()
Do : Loop Until got%(3) <> 0
Print "saw the data"
