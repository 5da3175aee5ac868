-- What the tank's sequences share.
LOCAL batches AT NN(12)  -- batches since the last cleaning
