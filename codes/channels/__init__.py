"""What happens to a word between encoder and decoder, and the noise that is drawn for it."""
