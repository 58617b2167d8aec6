/* Arm's MPS2 board with the AN385 image: a Cortex-M3 with room for all the protocols at once. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 4M
  RAM : ORIGIN = 0x20000000, LENGTH = 256K
}
