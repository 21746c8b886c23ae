"""The user's own decoders and channels: how they are described, registered, loaded and tested."""
