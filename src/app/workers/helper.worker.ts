/** Helps the CPU engine of the worker that started it. */
import { type Assignment, help } from '../../engine/cpu/threads/helper';

onmessage = ({ data }: MessageEvent<Assignment>) => help(data);
