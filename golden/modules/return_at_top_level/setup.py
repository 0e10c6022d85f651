while True:
    done = False
    for step in ["disk", "net", "clock"]:
        if step == "net":
            done = True
            break
        print(step)
    if done:
        break
    print("all done")
    break
